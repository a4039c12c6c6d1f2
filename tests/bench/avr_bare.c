/* The peer of the AVR benchmark: simavr as it comes, with nothing attached.
 *
 *     avr_bare FIRMWARE.elf MCU CYCLES */
#include <stdio.h>
#include <stdlib.h>

#include <sim_avr.h>
#include <sim_elf.h>

int main(int argc, char **argv)
{
    elf_firmware_t firmware = {0};
    avr_t *core = argc == 4 ? avr_make_mcu_by_name(argv[2]) : NULL;
    if (!core || elf_read_firmware(argv[1], &firmware) != 0) {
        fprintf(stderr, "usage: avr_bare FIRMWARE.elf MCU CYCLES\n");
        return 2;
    }
    avr_init(core);
    firmware.frequency = 16000000;
    avr_load_firmware(core, &firmware);

    avr_cycle_count_t cycles = strtoull(argv[3], NULL, 10);
    while (core->cycle < cycles) {
        if (avr_run(core) != cpu_Running) {
            fprintf(stderr, "the firmware stopped after %llu cycles\n",
                    (unsigned long long)core->cycle);
            return 1;
        }
    }
    return 0;
}
