/* Work for an 8051 that never waits, so that an emulator can skip none of it: multiplication,
 * division, a sort in external RAM and a CRC. Build it with: sdcc --model-large */
#include <stdint.h>

#define COUNT 64

static uint16_t numbers[COUNT];
volatile uint16_t result;

static void fill(uint32_t seed)
{
    for (uint8_t i = 0; i < COUNT; i++) {
        seed = seed * 1664525 + 1013904223;
        numbers[i] = (uint16_t)(seed >> 16) % 50000;
    }
}

static void sort(void)
{
    for (uint8_t i = 1; i < COUNT; i++) {
        uint16_t number = numbers[i];
        uint8_t at = i;
        for (; at && numbers[at - 1] > number; at--)
            numbers[at] = numbers[at - 1];
        numbers[at] = number;
    }
}

static uint16_t add_to_crc(uint16_t crc, uint16_t word)
{
    crc ^= word;
    for (uint8_t bit = 0; bit < 16; bit++)
        crc = crc & 1 ? crc >> 1 ^ 0xA001 : crc >> 1;
    return crc;
}

void main(void)
{
    for (;;) {
        fill(result);
        sort();
        for (uint8_t i = 0; i < COUNT; i++)
            result = add_to_crc(result, numbers[i]);
    }
}
