"""What is installed, and projects outside the checkout that use it."""

import json
import os
import re
import shutil
import subprocess

import pytest

from desktop import needs_window, without_a_desktop
from harness import BUILD, ROOT, cmake_option, glcdsim, plain_build_only
from pages import commands, fences, first_missing

pytestmark = plain_build_only

PAGE = "docs/library.md"
COMMANDS = ["run", "view", "test", "modules", "channels", "explain", "rom"]
PROJECT = "cmake_minimum_required(VERSION 3.21)\nproject(user %s)\n"

ROM_READER = """
#include <glcdsim.h>
#include <stdio.h>
int main(void)
{
    static const uint8_t read_a[] = {0x03, 0x03, 0xC0, 0xC8, 0x00};
    glcdsim *lcd = glcdsim_create("hj12864-cog-7", NULL);
    int answer = 0;
    glcdsim_set_pin(lcd, GLCDSIM_ROM_SCLK, 0);
    glcdsim_set_pin(lcd, GLCDSIM_ROM_CS, 0);
    for (size_t i = 0; i < sizeof read_a; i++)
        answer = glcdsim_rom_byte(lcd, read_a[i]);
    printf("%d %02X\\n", (int)glcdsim_rule_count(lcd, "rom-missing"), answer);
    glcdsim_destroy(lcd);
    return 0;
}
"""


def needs(*programs):
    return pytest.mark.skipif(not all(map(shutil.which, programs)), reason=f"needs {programs}")


def sh(command, folder, status=0, **env):
    result = subprocess.run(command, shell=isinstance(command, str), cwd=folder, timeout=500,
                            env={**without_a_desktop(), **env}, stdin=subprocess.DEVNULL,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8")
    assert result.returncode == status, f"{command}\n{result.stdout}"
    return result.stdout


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """Installed in one place, then moved."""
    folder = tmp_path_factory.mktemp("install")
    sh(["cmake", "--install", BUILD, "--prefix", folder / "first"], folder)
    return (folder / "first").rename(folder / "moved")


@pytest.fixture(scope="module")
def lib(prefix):
    return next(prefix.rglob("libglcdsim.a")).parent


@pytest.fixture
def project(tmp_path):
    for fence in fences(PAGE):
        if fence.file:
            (tmp_path / fence.file).write_text(fence.text)
    (tmp_path / "rom.c").write_text(ROM_READER)
    return tmp_path


def found_by_pkg_config(lib):
    return {"PKG_CONFIG_PATH": str(lib / "pkgconfig"), "LD_LIBRARY_PATH": str(lib)}


def symbols(library, *options):
    listing = sh(["nm", "--defined-only", *options, library], library.parent)
    return set(re.findall(r"^\w+ [A-Za-z] (\S+)$", listing, re.MULTILINE))


def test_the_installed_program_runs_the_installed_examples(prefix, tmp_path):
    docs = prefix / "share/doc/glcdsim"
    assert "0 failed" in sh([prefix / "bin/glcdsim", "test", docs / "scenarios/font-rom"], tmp_path)
    notice = (docs / "NOTICE.font-rom").read_text()
    assert all(owner in notice for owner in ("Academia Sinica", "Schumacher", "Adobe"))
    assert (docs / PAGE).exists() and (prefix / "share/glcdsim/scenario.schema.json").exists()


@pytest.mark.parametrize("name, header", [("glcdsim", "glcdsim"), ("glcdsim-host", "glcdsim_host")])
def test_a_library_exports_its_header_and_nothing_else(prefix, lib, name, header):
    declared = set(re.findall(r"^GLCDSIM_API [^(]*?(\w+)\(",
                              (prefix / f"include/{header}.h").read_text(), re.MULTILINE))
    assert declared and all(function.startswith("glcdsim_") for function in declared)
    assert symbols(lib / f"lib{name}.a", "--extern-only") == declared
    assert symbols(lib / f"lib{name}.so", "--dynamic") == declared
    dynamic = sh(["readelf", "-d", lib / f"lib{name}.so"], lib)
    assert f"soname: [lib{name}.so.0]" in dynamic
    assert not re.search("SDL|simavr|freetype", dynamic)
    assert not re.search(r" (avr|SDL)_", sh(["nm", lib / f"lib{name}.a"], lib))


def test_firmware_may_reuse_every_name_inside_the_static_libraries(prefix, lib, project):
    inner = {name for name in symbols(lib / "libglcdsim-host.a") | symbols(lib / "libglcdsim.a")
             if re.fullmatch(r"(?!glcdsim_)[a-z0-9]+_\w+", name)}
    assert {"sim_init", "font_rom_step", "run_create"} <= inner
    (project / "names.c").write_text("".join(f"int {name} = 1;\n" for name in sorted(inner)))
    flags = sh("pkg-config --static --cflags --libs glcdsim-host", project,
               **found_by_pkg_config(lib))
    flags = re.sub(r"-l(glcdsim\S*)", r"-l:lib\1.a", flags).strip()
    assert "PASS" in sh(f"cc -w test_screen.c names.c {flags} && ./a.out --update", project)


def test_the_manuals_commands_work_with_the_installed_package(lib, project, request):
    listings = fences(PAGE, request.node.name)
    assert listings
    for command, status, expected in (c for fence in listings for c in commands(fence)):
        output = sh(command, project, status, **found_by_pkg_config(lib))
        assert first_missing(expected, output) is None, output


@needs_window
def test_the_installed_window_is_found_beside_the_library(lib, project):
    sh("cc test_screen.c $(pkg-config --cflags --libs glcdsim-host)", project,
       **found_by_pkg_config(lib))
    output = sh(["./a.out", "--window"], project, 2, LD_LIBRARY_PATH=str(lib))
    assert "no display" in output


@needs("c++")
def test_find_package_serves_c_and_cxx_with_either_kind_of_library(prefix, project, request):
    fence, = fences(PAGE, request.node.name)
    shutil.copy(project / "test_screen.c", project / "test_screen.cpp")
    shutil.copy(project / "rom.c", project / "rom.cpp")
    shutil.copytree(prefix / "share/doc/glcdsim/scenarios/library", project / "examples")
    (project / "CMakeLists.txt").write_text(
        PROJECT % "C CXX" + "add_compile_options(-Wall -Wextra -Wpedantic -Werror)\n" +
        "set(CMAKE_C_STANDARD 99)\nset(CMAKE_CXX_STANDARD 11)\n" + fence.text + """
        add_executable(cxx_screen test_screen.cpp)
        target_link_libraries(cxx_screen glcdsim::host_shared)
        add_executable(cxx_static rom.cpp)
        target_link_libraries(cxx_static glcdsim::glcdsim)
        add_executable(c_shared rom.c)
        target_link_libraries(c_shared glcdsim::glcdsim_shared)
        add_subdirectory(examples)
        """)
    sh(f"cmake -B build -DCMAKE_PREFIX_PATH={prefix} && cmake --build build -j2", project)
    sh("build/test_screen --update && build/cxx_screen --strict", project)
    assert sh("build/cxx_static && build/c_shared", project) == "0 7C\n0 7C\n"
    assert "libglcdsim" not in sh("readelf -d build/test_screen build/cxx_static", project)
    assert "libglcdsim.so.0" in sh("readelf -d build/c_shared", project)
    sh("../build/examples/stm32_hal --strict", project / "examples")


@needs("git")
def test_fetch_content_builds_the_library_with_nothing_but_a_compiler(project, request):
    fence, = fences(PAGE, request.node.name)
    origin = project / "origin"
    for part in ("cmake", "core", "emu", "fonts", "frontends", "packaging"):
        shutil.copytree(ROOT / part, origin / part)
    shutil.copy(ROOT / "CMakeLists.txt", origin)
    sh("git init -q -b main && git add . && git -c user.name=test -c user.email=test@localhost "
       "commit -qm source", origin, GIT_CONFIG_GLOBAL=os.devnull)
    (project / "CMakeLists.txt").write_text(PROJECT % "C" + fence.text + """
        add_executable(rom rom.c)
        target_link_libraries(rom glcdsim::glcdsim)
        """)
    # An empty root to search hides every package of this machine.
    hidden = " ".join(f"-DCMAKE_FIND_ROOT_PATH_MODE_{kind}=ONLY" for kind in ("INCLUDE", "PACKAGE"))
    output = sh(f"cmake -B build -DGLCDSIM_REPOSITORY={origin.as_uri()} {hidden} "
                f"-DCMAKE_FIND_ROOT_PATH={project}/empty -DCMAKE_EXPORT_COMPILE_COMMANDS=ON && "
                "cmake --build build -j2 && cmake --install build --prefix installed", project)
    assert "the font ROM has no glyphs" in output
    assert "error[tRW]" in sh("build/first", project)
    assert sh("build/rom", project).startswith("1 ")
    assert not (project / "installed").exists()
    compiled = json.loads((project / "build/compile_commands.json").read_text())
    assert not any(re.search("/(frontends|tests|packaging)/", entry["file"]) for entry in compiled)
    mine, = [entry["command"] for entry in compiled if entry["file"].endswith("/first.c")]
    assert not re.search(r" -(W|f|D|std)", mine) and mine.count(" -I") == 1, mine


def options_in_help(command):
    return set(re.findall(r"^ +(?:-\w, )?(--[\w-]+)", glcdsim(command, "--help").stdout, re.M))


@needs("man")
def test_the_man_page_has_every_option_and_no_fault(prefix):
    page = sh(["man", "--warnings", "-l", prefix / "share/man/man1/glcdsim.1"], prefix,
              MANWIDTH="200", LC_ALL="C.UTF-8")
    assert "troff" not in page and "glcdsim rom address 中文" in page
    for command in COMMANDS:
        assert options_in_help(command) <= set(re.findall(r"--[\w-]+", page))


def bash_offers(prefix, line):
    script = ('. share/bash-completion/completions/glcdsim; COMP_WORDS=("$@"); '
              'COMP_CWORD=$(($# - 1)); _glcdsim; printf "%s\\n" "${COMPREPLY[@]}"')
    return set(sh(["bash", "-c", script, "bash", *line.split(" ")], prefix).split())


def fish_offers(prefix, line):
    script = f"source share/fish/vendor_completions.d/glcdsim.fish; complete -C '{line}'"
    output = sh(["fish", "--no-config", "-c", script], prefix, HOME=str(prefix.parent))
    return {offer.partition("\t")[0] for offer in output.splitlines()}


def zsh_offers(prefix, line):
    """zsh completes only at a terminal, so a second one runs in a pty and logs what it adds."""
    log = prefix.parent / "offers"
    log.write_text("")
    setup = prefix.parent / "setup.zsh"
    setup.write_text(f"""
        fpath=({prefix}/share/zsh/site-functions $fpath)
        autoload -U compinit && compinit -u -d {prefix.parent}/zcompdump
        compadd() {{
            [[ ${{@[1,(i)(-|--)]}} == *-(O|A|D)\\ * ]] && {{ builtin compadd "$@"; return }}
            local -a found; builtin compadd -O found "$@"; print -l -- $found >> {log}
            builtin compadd "$@"
        }}
        comppostfuncs=(exit)
        """)
    script = (f"zmodload zsh/zpty; zpty z zsh -f -i; zpty -w z '. {setup}; echo RE\"\"ADY'; "
              f"zpty -r z out '*READY*'; zpty -wn z '{line}'$'\\t'; zpty -r z >/dev/null; true")
    sh(["timeout", "60", "zsh", "-fc", script], prefix, HOME=str(prefix.parent), TERM="vt100")
    return set(log.read_text().split())


@pytest.mark.parametrize("offers", [
    bash_offers, pytest.param(fish_offers, marks=needs("fish")),
    pytest.param(zsh_offers, marks=needs("zsh"))])
def test_completion_follows_the_programs_tables(prefix, offers):
    assert set(COMMANDS) <= offers(prefix, "glcdsim ")
    for command in ("run", "test"):
        assert offers(prefix, f"glcdsim {command} --") == options_in_help(command)
    assert offers(prefix, "glcdsim run x --module hs12864b") == {"hs12864b03"}
    assert offers(prefix, "glcdsim explain rom-mi") == {"rom-mid-glyph", "rom-missing"}
    assert offers(prefix, "glcdsim run x --on-violation ") == {"accept", "corrupt"}


@needs("dpkg-deb", "dpkg-shlibdeps")
def test_cpack_makes_a_deb_that_depends_on_what_it_links(tmp_path):
    sh(["cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path], tmp_path)
    deb, = tmp_path.glob("glcdsim_*.deb")
    depends = sh(["dpkg-deb", "--field", deb, "Depends"], tmp_path)
    assert all(name in depends for name in ("libc6", "libpng", "libyaml", "libjansson", "libgif"))
    assert ("libsimavr" in depends) == cmake_option("GLCDSIM_AVR") and "xfonts" not in depends
    assert ("libsdl2" in depends) == (BUILD / "glcdsim-view").exists() and "glcdsim" not in depends
    sh(["dpkg-deb", "--extract", deb, "root"], tmp_path)
    usr = tmp_path / "root/usr"
    assert "B0A1" in sh([usr / "bin/glcdsim", "rom", "address", "啊"], tmp_path)
    assert (usr / "share/man/man1/glcdsim.1.gz").exists()
    assert ("GPL" in (usr / "share/doc/glcdsim/copyright").read_text()) == \
        cmake_option("GLCDSIM_AVR")
