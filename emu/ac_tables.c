/* The datasheets' AC tables: ST7567 v1.0a, ST7565R v1.5, KS0108B (1997) and the font ROM's. */
#include "emu/module.h"

#define COLUMNS 3

/* clang-format off */

/* The middle column is for 2.8 V on the ST7567 and 2.7 V on the ST7565R. */
static const int64_t st756x[RULE_TIMING_COUNT][COLUMNS] = {
    /*               3.3 V    middle   1.8 V */
    [RULE_TSCYC] = { NS(50),  NS(100), NS(200) },
    [RULE_TSHW]  = { NS(25),  NS(50),  NS(80)  },
    [RULE_TSLW]  = { NS(25),  NS(50),  NS(80)  },
    [RULE_TSAS]  = { NS(20),  NS(30),  NS(60)  },
    [RULE_TSAH]  = { NS(10),  NS(20),  NS(30)  },
    [RULE_TSDS]  = { NS(20),  NS(30),  NS(60)  },
    [RULE_TSDH]  = { NS(10),  NS(20),  NS(30)  },
    [RULE_TCSS]  = { NS(20),  NS(30),  NS(40)  },
    [RULE_TCSH]  = { NS(40),  NS(60),  NS(100) },

    [RULE_TAW6]  = { 0,       0,       0       },
    [RULE_TCYC6] = { NS(240), NS(400), NS(640) },
    [RULE_TDS6]  = { NS(40),  NS(40),  NS(80)  },
    [RULE_TACC6] = { NS(70),  NS(140), NS(240) },
    [RULE_TEWHW] = { NS(80),  NS(180), NS(280) },
    [RULE_TEWLW] = { NS(80),  NS(220), NS(360) },
    [RULE_TEWHR] = { NS(140), NS(180), NS(280) },
    [RULE_TEWLR] = { NS(80),  NS(220), NS(360) },

    [RULE_TAW8]  = { 0,       0,       0       },
    [RULE_TCYC8] = { NS(240), NS(400), NS(640) },
    [RULE_TDS8]  = { NS(40),  NS(40),  NS(80)  },
    [RULE_TACC8] = { NS(70),  NS(140), NS(240) },
    [RULE_TCCLW] = { NS(80),  NS(220), NS(360) },
    [RULE_TCCHW] = { NS(80),  NS(180), NS(280) },
    [RULE_TCCLR] = { NS(140), NS(220), NS(360) },
    [RULE_TCCHR] = { NS(80),  NS(180), NS(280) },

    [RULE_TRW]   = { US(1),   US(2),   US(3)   },
    [RULE_TR]    = { US(1),   US(2),   US(3)   },
};

/* These are all 0 on the ST7565R. */
static const int64_t st7567_holds[RULE_TIMING_COUNT][COLUMNS] = {
    /*               3.3 V    2.8 V    1.8 V */
    [RULE_TAH6]  = { NS(10),  0,       0       },
    [RULE_TAH8]  = { NS(10),  0,       0       },
    [RULE_TDH6]  = { NS(10),  NS(20),  NS(20)  },
    [RULE_TDH8]  = { NS(20),  NS(20),  NS(20)  },
};

static const int64_t toh_least[COLUMNS] = { NS(5),  NS(10),  NS(10)  };
static const int64_t toh_most[COLUMNS]  = { NS(50), NS(100), NS(200) };

/* At 5 V, the only supply that the sheet times. */
static const int64_t ks0108[RULE_TIMING_COUNT] = {
    [RULE_TCYC] = NS(1000),
    [RULE_TEWH] = NS(450),
    [RULE_TEWL] = NS(450),
    [RULE_TAS]  = NS(140),
    [RULE_TAH]  = NS(10),
    [RULE_TDSW] = NS(200),
    [RULE_TDHW] = NS(10),
    [RULE_TDDR] = NS(320),
    [RULE_TRW]  = US(1),
};

#define KS0108_TDHR NS(20)

static const int64_t font_rom[RULE_TIMING_COUNT] = {
    [RULE_FC]    = NS(50), /* 20 MHz */
    [RULE_TCH]   = NS(15),
    [RULE_TCL]   = NS(15),
    [RULE_TSLCH] = NS(5),
    [RULE_TCHSL] = NS(5),
    [RULE_TDVCH] = NS(2),
    [RULE_TCHDX] = NS(5),
    [RULE_TCHSH] = NS(5),
    [RULE_TSHCH] = NS(5),
    [RULE_TSHSL] = NS(100),
    [RULE_TCLQV] = NS(9),
};

/* clang-format on */

static int column(const struct module *module, int vdd_mv, int fixed_mv)
{
    int mv = fixed_mv ? fixed_mv : vdd_mv;
    int middle_mv = module->chip == CHIP_ST7567 ? 2800 : 2700;
    return mv >= 3300 ? 0 : mv >= middle_mv ? 1 : 2;
}

int64_t module_limit_ps(const struct module *module, int vdd_mv, enum rule rule)
{
    unsigned buses = rule_info(rule)->buses;
    if (module->limit_fixed[rule])
        return module->limit_ps[rule];
    if (!buses)
        return font_rom[rule];
    if (module->chip == CHIP_KS0108)
        return ks0108[rule];

    bool serial = buses >> BUS_SPI & 1;
    int at = column(module, vdd_mv, serial ? module->spi_table_mv : module->parallel_table_mv);
    return st756x[rule][at] + (module->chip == CHIP_ST7567 ? st7567_holds[rule][at] : 0);
}

struct after_read module_after_read(const struct module *module, int vdd_mv)
{
    if (module->chip == CHIP_KS0108)
        return (struct after_read){KS0108_TDHR, KS0108_TDHR, module->read_rw_hold_ps};
    int at = column(module, vdd_mv, module->parallel_table_mv);
    return (struct after_read){toh_least[at], toh_most[at], module->read_rw_hold_ps};
}
