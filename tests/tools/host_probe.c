/* Calls the companion library as its first argument says, and prints each result.
 * The other arguments are the host's. */
#include <stdio.h>
#include <string.h>

#include "glcdsim_host.h"

/* Sets the left half of the glass, and clears the right. */
static void draw(glcdsim *lcd)
{
    static const uint8_t setup[] = {0xE2, 0xA2, 0xA0, 0xC8, 0x2F, 0x25, 0x81, 0x1A, 0xAF};

    glcdsim_bus_write(lcd, 0, setup, sizeof setup);
    for (int i = 0; i < 8 * 128; i++) {
        const uint8_t address[] = {(uint8_t)(0xB0 + i / 128), 0x10, 0x00};
        if (i % 128 == 0)
            glcdsim_bus_write(lcd, 0, address, sizeof address);
        glcdsim_bus_byte(lcd, 1, i % 128 < 64 ? 0xFF : 0x00);
    }
}

int main(int argc, char **argv)
{
    const char *action = argc > 1 ? argv[1] : "";
    struct glcdsim_host *host = glcdsim_host_open("12864g", NULL, argc - 1, argv + 1);

    if (!host)
        return glcdsim_host_close(NULL);
    glcdsim *lcd = glcdsim_host_module(host);
    draw(lcd);
    if (strcmp(action, "region") == 0) {
        printf("%d\n", glcdsim_host_expect_region(host, "golden.png", 60, 0, 8, 4));
    } else if (strcmp(action, "screenshot") == 0) {
        printf("%d\n", glcdsim_host_screenshot(host, "now.pbm"));
        glcdsim_bus_byte(lcd, 0, 0xA7);
    } else if (strcmp(action, "idle") == 0) {
        while (glcdsim_host_running(host) && !glcdsim_host_key(host, "Up"))
            continue;
        printf("%.0f ms\n", (double)glcdsim_time_ps(lcd) / 1e9);
    } else if (strcmp(action, "second") == 0) {
        struct glcdsim_host *other = glcdsim_host_open("st7567", NULL, 0, NULL);
        printf("%d %d\n", glcdsim_dot(lcd, 0, 0), glcdsim_dot(glcdsim_host_module(other), 0, 0));
        glcdsim_host_close(other);
    }
    return glcdsim_host_close(host);
}
