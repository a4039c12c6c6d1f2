/* From RAM to the glass, on panels that are wired in other ways. */
#include "tests/support/rig.h"
#include "tests/support/unit.h"

TEST(a_dot_tells_where_it_is_stored)
{
    struct rig *rig = rig_open("st7567", BUS_SPI);
    rig_send(rig, "C8 45 A1");
    struct cell cell = dots_cell(&rig->sim, 10, 20);
    assert_int_equal(cell.page, 3); /* line 25 */
    assert_int_equal(cell.bit, 1);
    assert_int_equal(cell.index, 10);
    assert_int_equal(cell.column, 121);
    assert_int_equal(dots_ram_index(&rig->sim, 0, 0), 131);
    assert_int_equal(dots_ram_index(&rig->sim, 0, 132), -1);
    assert_int_equal(dots_ram_index(&rig->sim, 0, -1), -1);

    rig = rig_open("ks0108", BUS_KS0108);
    cell = dots_cell(&rig->sim, 70, 9);
    assert_int_equal(cell.chip, 1);
    assert_int_equal(cell.column, 6);
    assert_int_equal(dots_ram_index(&rig->sim, 1, 63), 127);
    assert_int_equal(dots_ram_index(&rig->sim, 1, 64), -1);
}

TEST(a_short_glass_shows_only_its_lines_of_the_frame)
{
    struct sim_config config = rig_config("st7567", BUS_SPI);
    config.module.height = 32;
    struct rig *rig = rig_start(config);
    struct scan upright = {.my = true};
    struct scan flipped = {.my = false};
    assert_int_equal(dots_row_at_slot(&rig->sim, &upright, 31), 31);
    assert_int_equal(dots_row_at_slot(&rig->sim, &upright, 32), -1);
    assert_int_equal(dots_row_at_slot(&rig->sim, &flipped, 63), 0);
    assert_int_equal(dots_row_at_slot(&rig->sim, &flipped, 64), -1); /* the icon line */
}

TEST(a_ks0108_glass_may_be_wired_from_the_right)
{
    struct sim_config config = rig_config("ks0108", BUS_KS0108);
    config.module.upright_mx = true;
    config.assume_init = true;
    struct rig *rig = rig_start(config);
    rig_send(rig, "3F");
    rig->master.chips = 2;
    rig_send(rig, "B8 42 d01");
    assert_int_equal(rig_dot(rig, 127 - 66, 0), DOT_SET);
    assert_int_equal(dots_cell(&rig->sim, 1, 0).column, 62);
}

TEST(assumed_init_lights_every_chip_the_right_way_up_and_blames_no_byte)
{
    struct sim_config config = rig_config("ks0108", BUS_KS0108);
    config.assume_init = true;
    struct rig *rig = rig_floating(config);
    assert_int_equal(rig->sim.chips[1].reg[REG_DISPLAY_ON], 1);
    assert_int_equal(rig->sim.chips[1].cause[REG_DISPLAY_ON].kind, TRANSFER_NONE);
    assert_int_equal(rig->sim.checker.last.kind, TRANSFER_NONE);
    assert_int_equal(rig->sim.chips[1].busy_until_ps, 0);

    config = rig_config("12864g", BUS_SPI);
    config.assume_init = true;
    config.module.upright_mx = true;
    config.module.upright_my = false;
    rig = rig_floating(config);
    master_idle(&rig->master);
    rig_send(rig, "d01");
    assert_int_equal(rig_dot(rig, 0, 0), DOT_SET);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_dot_tells_where_it_is_stored),
        cmocka_unit_test(a_short_glass_shows_only_its_lines_of_the_frame),
        cmocka_unit_test(a_ks0108_glass_may_be_wired_from_the_right),
        cmocka_unit_test(assumed_init_lights_every_chip_the_right_way_up_and_blames_no_byte),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
