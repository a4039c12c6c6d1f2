"""The JSON Schemas stay in step with the parser, which lists what it takes when it refuses."""

import json
import re

import jsonschema
import pytest
import yaml

from harness import ROOT, glcdsim
from scenarios import refusal, text, write

SCENARIO = json.loads((ROOT / "frontends/scenario/scenario.schema.json").read_text())
MODULE = json.loads((ROOT / "frontends/scenario/module.schema.json").read_text())
STEPS = SCENARIO["definitions"]["step"]["anyOf"][1]["properties"]


def offered(message):
    return set(re.search(r"valid [a-z ]+: ([^;\n]*)", message)[1].split(", "))


def keys_of(schema):
    """The keys of a schema's closed mapping form; None if it has none, or an open one too."""
    forms = [form for form in schema.get("anyOf", [schema]) if form.get("type") == "object"]
    if len(forms) == 1 and forms[0]["additionalProperties"] is False:
        return set(forms[0]["properties"])
    return None


def test_schemas_are_well_formed():
    jsonschema.Draft7Validator.check_schema(SCENARIO)
    jsonschema.Draft7Validator.check_schema(MODULE)


def test_top_level_keys(tmp_path):
    assert offered(refusal(tmp_path, text("reset", qqq=1))) == set(SCENARIO["properties"])
    assert (offered(refusal(tmp_path, text(capture="{qqq: 1}")))
            == keys_of(SCENARIO["definitions"]["wrapped"]))


def test_steps(tmp_path):
    assert offered(refusal(tmp_path, text("qqq: 1"))) == set(STEPS)


@pytest.mark.parametrize("step", [name for name in STEPS if keys_of(STEPS[name])])
def test_keys_of_each_step(tmp_path, step):
    bench = text(f"{step}: {{qqq: 1}}", module="hj12864-cog-7",
                 interface=8080 if step.startswith("read") else "spi")
    assert offered(refusal(tmp_path, bench)) == keys_of(STEPS[step])


def test_rules(tmp_path):
    names = offered(refusal(tmp_path, text("reset", allow="qqq")))
    assert names == set(SCENARIO["definitions"]["rule"]["enum"])


def test_timing_symbols(tmp_path):
    benches = [("hj12864-cog-7", bus) for bus in ("spi", 6800, 8080)] + [("ks0108", "parallel")]
    symbols = set().union(*(
        offered(refusal(tmp_path, text("timing: {qqq: 1ns}", module=module, interface=bus)))
        for module, bus in benches))
    for timing in SCENARIO["definitions"]["timing"]["anyOf"][1], MODULE["properties"]["timing"]:
        listed = set(re.findall(r"\w+", next(iter(timing["patternProperties"])))) | {"fC"}
        assert listed == symbols | {symbol.rstrip("68") for symbol in symbols}


@pytest.mark.parametrize("content, schema", [
    ("base: st7567\nqqq: 1", MODULE["properties"]),
    ("base: qqq", MODULE["properties"]["base"]["enum"]),
    ("base: st7567\ntheme: qqq", MODULE["properties"]["theme"]["enum"]),
    ("base: st7567\ncolours: {qqq: 1}", MODULE["properties"]["colours"]["properties"]),
])
def test_module_file_names(tmp_path, content, schema):
    message = glcdsim("modules", write(tmp_path / "m.yaml", content), status=2).stderr
    assert offered(message) == set(schema)


def test_the_reference_names_every_key_and_step():
    for page, names in (("scenarios", [*SCENARIO["properties"], *STEPS]),
                        ("modules", MODULE["properties"])):
        words = (ROOT / f"docs/{page}.md").read_text()
        assert [name for name in names if f"`{name}`" not in words] == []


def test_the_gallery_is_valid():
    validators = {"module": jsonschema.Draft7Validator(SCENARIO),
                  "base": jsonschema.Draft7Validator(MODULE)}
    paths = list((ROOT / "scenarios").rglob("*.yaml*"))
    assert len(paths) > 50
    for path in paths:
        document = yaml.safe_load(path.read_text())
        if isinstance(document, list):
            document = {"module": "12864g", "steps": document}
        validators["base" if "base" in document else "module"].validate(document)


@pytest.mark.parametrize("step, valid", [
    ("reset", True), ("reset: 10 µs", True), ("wait-ready:", True), ("read-data", True),
    ('command: [AFh, "B0 10", 0b1010]', True), ("pins: {D: 0xAF, CS: z}", True),
    ("timing: {tDS: 39ns, clock: default}", True), ("[{delay: 1ms}, reset]", True),
    ("read-status: {expect: 0x60, mask: 0x20}", True), ("expect-state: {display-on: off}", True),
    ("delay: 5", False), ("data: [256]", False), ("data: []", False), ("pins: {CS: 2}", False),
    ("repeat: {times: 2}", False), ("{delay: 1ms, reset: 1us}", False), ("command", False),
    ("timing: {tDS8: 39}", False), ("expect-image: a.jpg", False), ("expect-state: {}", False),
    ("expect-state: {ev: 64}", False), ("expect-ram: {page: 9, data: 0}", False),
])
def test_schema_and_parser_agree(tmp_path, step, valid):
    content = text(step, interface=8080)
    result = glcdsim("run", write(tmp_path / "s.yaml", content), status=None)
    assert (result.returncode != 2) == valid, result.stderr
    assert jsonschema.Draft7Validator(SCENARIO).is_valid(yaml.safe_load(content)) == valid
