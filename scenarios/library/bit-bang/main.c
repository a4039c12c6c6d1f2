/* A sketch pad on a KS0108 module. With --window, the arrow keys move the pen. */
#include <glcdsim_host.h>

#include "board.h"
#include "ks0108.h"

glcdsim *lcd;

static void plot(int x, int y)
{
    ks0108_write_data(x, y / 8, (uint8_t)(ks0108_read_data(x, y / 8) | 1 << y % 8));
}

int main(int argc, char **argv)
{
    glcdsim_host *host = glcdsim_host_open("hs12864b03", NULL, argc, argv);
    int x = 64;
    int y = 32;

    if (!host)
        return 2;
    lcd = glcdsim_host_module(host);
    ks0108_init();
    for (int i = 0; i < 128; i++) {
        plot(i, 0);
        plot(i, 63);
        plot(i % 2 * 127, i / 2);
    }
    while (glcdsim_host_running(host)) {
        plot(x, y);
        x = (x + glcdsim_host_key(host, "Right") - glcdsim_host_key(host, "Left")) & 127;
        y = (y + glcdsim_host_key(host, "Down") - glcdsim_host_key(host, "Up")) & 63;
        glcdsim_delay_ms(lcd, 20);
    }
    return glcdsim_host_close(host);
}
