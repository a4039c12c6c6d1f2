/* Plays u8g2's part, by sending the port the messages that the library would. */
#include <glcdsim_host.h>

#include "port.h"

glcdsim *lcd;

static void tell(uint8_t msg, uint8_t arg)
{
    u8x8_glcdsim(NULL, msg, arg, NULL);
}

static void transfer(uint8_t dc, uint8_t *bytes, uint8_t count)
{
    tell(U8X8_MSG_BYTE_START_TRANSFER, 0);
    tell(U8X8_MSG_BYTE_SET_DC, dc);
    u8x8_glcdsim(NULL, U8X8_MSG_BYTE_SEND, count, bytes);
    tell(U8X8_MSG_BYTE_END_TRANSFER, 0);
}

/* Rings around the middle of the glass. */
static void draw_page(int page)
{
    uint8_t address[] = {(uint8_t)(0xB0 | page), 0x10, 0x00};
    uint8_t tiles[128] = {0};

    for (int i = 0; i < 128 * 8; i++) {
        int dx = i / 8 - 64;
        int dy = page * 8 + i % 8 - 32;
        tiles[i / 8] |= (uint8_t)((dx * dx + dy * dy) / 256 % 2 << i % 8);
    }
    transfer(0, address, sizeof address);
    transfer(1, tiles, sizeof tiles);
}

int main(int argc, char **argv)
{
    glcdsim_host *host = glcdsim_host_open("12864g", "spi", argc, argv);
    uint8_t setup[] = {0xA2, 0xA0, 0xC8, 0x2F, 0x25, 0x81, 0x1A, 0x40, 0xAF};

    if (!host)
        return 2;
    lcd = glcdsim_host_module(host);
    tell(U8X8_MSG_BYTE_INIT, 0);
    for (uint8_t level = 0; level < 2; level++) {
        tell(U8X8_MSG_GPIO_RESET, level);
        tell(U8X8_MSG_DELAY_MILLI, 1);
    }
    transfer(0, setup, sizeof setup);
    for (int page = 0; page < 8; page++)
        draw_page(page);
    return glcdsim_host_close(host);
}
