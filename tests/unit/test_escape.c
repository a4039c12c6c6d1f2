#include "tests/support/unit.h"

#include <stdlib.h>

#include "frontends/base/escape.h"
#include "frontends/cli/console.h"

static void check(void (*escape)(FILE *, const char *), const char *text, const char *expected)
{
    char written[256] = "";
    FILE *out = fmemopen(written, sizeof written, "w");
    escape(out, text);
    fclose(out);
    assert_string_equal(written, expected);
}

TEST(a_terminal_gets_no_controls)
{
    check(escape_terminal, "a\033[2J\n\x7F", "a\\x1B[2J\\x0A\\x7F");
    check(escape_terminal, "\xC2\x9B \xE2\x80\xA8", "\\u009B \\u2028");
    check(escape_terminal, "啊 µs \xF0\x9F\x98\x80", "啊 µs \xF0\x9F\x98\x80");
}

TEST(malformed_utf8_is_spelled_out)
{
    check(escape_terminal, "\xB0\xA1", "\\xB0\\xA1");                   /* GBK */
    check(escape_terminal, "\xC0\x80", "\\xC0\\x80");                   /* overlong */
    check(escape_terminal, "\xED\xA0\x80", "\\xED\\xA0\\x80");          /* a surrogate */
    check(escape_terminal, "\xF4\x90\x80\x80", "\\xF4\\x90\\x80\\x80"); /* past U+10FFFF */
    check(escape_terminal, "\xE5\x95", "\\xE5\\x95");                   /* cut short */
    char *copy = escape_to_utf8("\033\xFFz");
    assert_string_equal(copy, "\033\\xFFz");
    free(copy);
}

TEST(markup_stays_text)
{
    check(escape_xml, "<a b='c'>&\"\n\001\xEF\xBF\xBF",
          "&lt;a b=&#39;c&#39;&gt;&amp;&quot;\n\\x01\\uFFFF");
}

TEST(a_copy_is_cut_at_a_whole_character)
{
    char buffer[6];
    escape_copy(buffer, sizeof buffer, "啊啊");
    assert_string_equal(buffer, "啊");
}

static void through_console(FILE *out, const char *text)
{
    FILE *console = console_open(out, NULL);
    fputs(text, console);
    fclose(console);
}

TEST(serial_output_comes_in_safe_whole_lines)
{
    check(through_console, "a\r\n\r\nb\tc\n\033[0m啊", "a\n\nb\tc\n\\x1B[0m啊\n");
    check(through_console, "", "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_terminal_gets_no_controls),
        cmocka_unit_test(malformed_utf8_is_spelled_out),
        cmocka_unit_test(markup_stays_text),
        cmocka_unit_test(a_copy_is_cut_at_a_whole_character),
        cmocka_unit_test(serial_output_comes_in_safe_whole_lines),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
