/* A test of a bar chart, and of its inverse. Run it in the folder that holds golden/. */
#include <glcdsim_host.h>

#include "main.h"
#include "st7567.h"

glcdsim *lcd;

static void draw_bars(int inverse)
{
    for (int x = 0; x < 128; x++) {
        int height = x % 16 < 12 ? 8 * (x / 16) + 5 : 1;
        uint64_t column = UINT64_MAX << (64 - height);
        for (int page = 0; page < 8; page++)
            st7567_frame[page][x] = (uint8_t)((inverse ? ~column : column) >> 8 * page);
    }
    st7567_flush();
}

int main(int argc, char **argv)
{
    glcdsim_host *host = glcdsim_host_open("hs12864tg10b", "spi", argc, argv);

    if (!host)
        return 2;
    lcd = glcdsim_host_module(host);
    /* What MX_SPI1_Init() sets up. */
    glcdsim_configure(lcd, GLCDSIM_CLOCK_HZ, 9000000);
    glcdsim_configure(lcd, GLCDSIM_SPI_MODE, 3);

    st7567_init();
    draw_bars(1);
    glcdsim_host_expect(host, "golden/bars-inverse.png");
    HAL_Delay(500);
    draw_bars(0);
    glcdsim_host_expect(host, "golden/bars.png");
    return glcdsim_host_close(host);
}
