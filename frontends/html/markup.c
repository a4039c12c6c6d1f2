#include "frontends/html/markup.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "frontends/base/escape.h"
#include "frontends/image/image.h"

static bool take(const char **format, const char *conversion)
{
    size_t length = strlen(conversion);
    bool found = strncmp(*format, conversion, length) == 0;

    *format += found ? length : 0;
    return found;
}

void markup(FILE *out, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    while (*format) {
        size_t plain = strcspn(format, "%");

        fwrite(format, 1, plain, out);
        format += plain;
        if (take(&format, "%s"))
            escape_xml(out, va_arg(arguments, const char *));
        else if (take(&format, "%d"))
            fprintf(out, "%d", va_arg(arguments, int));
        else if (take(&format, "%zu"))
            fprintf(out, "%zu", va_arg(arguments, size_t));
        else if (take(&format, "%llu"))
            fprintf(out, "%llu", va_arg(arguments, unsigned long long));
        else if (take(&format, "%02X"))
            fprintf(out, "%02X", va_arg(arguments, unsigned));
        else if (take(&format, "%.0f"))
            fprintf(out, "%.0f", va_arg(arguments, double));
        else if (take(&format, "%.1f"))
            fprintf(out, "%.1f", va_arg(arguments, double));
        else if (take(&format, "%%") || take(&format, "%"))
            fputc('%', out);
    }
    va_end(arguments);
}

struct words markup_count(uint64_t count, const char *noun)
{
    struct words words = {""};
    uint64_t unit = 1;

    while (count / unit >= 1000)
        unit *= 1000;
    text_append(words.text, sizeof words.text, "%d", (int)(count / unit));
    for (unit /= 1000; unit > 0; unit /= 1000)
        text_append(words.text, sizeof words.text, ",%03d", (int)(count / unit % 1000));
    text_append(words.text, sizeof words.text, " %s%s", noun, count == 1 ? "" : "s");
    return words;
}

/* Takes over the bytes. */
static void embed_png(FILE *out, uint8_t *png, size_t size, const char *class_name, const char *alt)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    if (!png)
        return;
    markup(out, "<img class=\"%s\" alt=\"%s\" src=\"data:image/png;base64,", class_name, alt);
    for (size_t at = 0; at < size; at += 3) {
        uint32_t group = 0;

        for (size_t i = 0; i < 3; i++)
            group = group << 8 | (at + i < size ? png[at + i] : 0);
        for (size_t i = 0; i < 4; i++)
            fputc(at + i <= size ? digits[group >> (18 - 6 * i) & 63] : '=', out);
    }
    markup(out, "\">");
    free(png);
}

void markup_dots(FILE *out, const struct dots *dots, const char *alt)
{
    size_t size = 0;
    uint8_t *png = image_encode_png(dots, &size);

    embed_png(out, png, size, "dots", alt);
}

void markup_rgb(FILE *out, const struct rgb_image *image, const char *class_name, const char *alt)
{
    size_t size = 0;
    uint8_t *png = rgb_encode_png(image, &size);

    embed_png(out, png, size, class_name, alt);
}

void markup_search(FILE *out, const char *hint)
{
    markup(out,
           "<p class=\"search\" hidden><input type=\"search\" placeholder=\"%s\" aria-label=\"%s\">"
           " <output></output></p>\n",
           hint, hint);
}
