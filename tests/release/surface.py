"""Describe what a program can call, and find what a later description breaks.

Functions, commands, routes and request bodies are all described alike: a name maps to its
parameters, and each parameter to its traits. A name with no parameters only has to exist.
"""

import dataclasses
import inspect
import json
import re
from enum import Enum
from pathlib import Path
from typing import Literal, get_args, get_origin

import typer

import hangarplan
from tests.release.outlines import ITEMS, merged

# The other classes are only ever returned, so their constructors are not public.
_CONSTRUCTED = ("Draft", "InputError", "Progress", "Review")


def typer_app():
    """Return the typer app. This is the only internal name that these tests use."""
    from hangarplan.cli.app import app

    return app


def broken_calls(old, new):
    """List the calls that worked with the old description, and fail or differ with the new."""
    faults = []
    for name, parameters in old.items():
        if name in new:
            faults += [f"{name}: {fault}" for fault in _broken_parameters(parameters, new[name])]
        else:
            faults.append(f"{name} is gone")
    return faults


def _broken_parameters(old, new):
    for name, traits in new.items():
        if traits.get("required") and (name not in old or not old[name].get("required")):
            yield f"{name} is now required"
    for name, traits in old.items():
        if name not in new:
            yield f"{name} is gone"
            continue
        for trait, before in traits.items():
            now = new[name].get(trait, "nothing")
            if trait == "choices":
                # A parameter that no longer lists its choices may still take them all.
                lost = [each for each in before if each not in new[name].get(trait, before)]
                yield from (f"{name} no longer takes {choice!r}" for choice in lost)
            elif trait != "required" and now != before:
                yield f"{name} had {trait} {before!r}, and now has {now!r}"


def python_calls():
    calls = {}
    for name in hangarplan.__all__:
        exported = getattr(hangarplan, name)
        if inspect.isclass(exported):
            calls |= class_calls(name, exported)
        else:
            calls[name] = parameters_of(exported) if callable(exported) else {}
    # `check` hands its keywords to `load`, and is free to spell them out instead.
    if calls.get("check", {}).pop("**", None) is not None:
        calls["check"] = calls["load"] | calls["check"]
    return calls


def class_calls(name, exported):
    calls = {name: parameters_of(exported) if name in _CONSTRUCTED else {}}
    for base in exported.__mro__:
        if base.__module__ == "builtins" and base is not object:
            calls[f"{name} as a {base.__name__}"] = {}
    members = set(dir(exported)) - set(dir(Exception))
    if dataclasses.is_dataclass(exported):
        members |= {field.name for field in dataclasses.fields(exported)}
    # An attribute may move between a property and `__init__` with no change for its readers.
    source = "".join(_source(base) for base in exported.__mro__)
    members |= set(re.findall(r"\bself\.(\w+)", source))
    for member in sorted(each for each in members if not each.startswith("_")):
        found = getattr(exported, member, None)
        if inspect.isfunction(found):
            calls[f"{name}.{member}()"] = parameters_of(found)
        else:
            calls[f"{name}.{member}"] = {}
    return calls


def _source(base):
    return "" if base.__module__ == "builtins" else inspect.getsource(base)


def parameters_of(function):
    parameters = {}
    given = [
        each for each in inspect.signature(function).parameters.values() if each.name != "self"
    ]
    for position, parameter in enumerate(given):
        if parameter.kind is parameter.VAR_POSITIONAL:
            parameters["*"] = {"position": position}
            continue
        if parameter.kind is parameter.VAR_KEYWORD:
            parameters["**"] = {}
            continue
        traits = {}
        if parameter.kind is not parameter.KEYWORD_ONLY:
            traits["position"] = position
        if parameter.kind is not parameter.POSITIONAL_ONLY:
            traits["keyword"] = True
        if parameter.default is parameter.empty:
            traits["required"] = True
        else:
            traits["default"] = _constant(parameter.default)
        if choices := _literals(parameter.annotation):
            traits["choices"] = choices
        parameters[parameter.name] = traits
    return parameters


def _literals(annotation):
    if get_origin(annotation) is Literal:
        return list(get_args(annotation))
    return [choice for inner in get_args(annotation) for choice in _literals(inner)]


def _constant(value):
    if isinstance(value, Enum):
        return value.value
    if isinstance(value, Path):
        return value.as_posix()
    return json.loads(json.dumps(value, default=repr))


def command_calls(app):
    return _commands("hangarplan", typer.main.get_command(app))


def _commands(name, command):
    parameters = {}
    arguments = [each for each in command.params if each.param_type_name == "argument"]
    # An argument is given by its place, so its name is free to change.
    for number, argument in enumerate(arguments, 1):
        parameters[f"argument {number}"] = _flag_traits(argument)
    for option in command.params:
        if option not in arguments:
            for flag in (*option.opts, *option.secondary_opts):
                parameters[flag] = _flag_traits(option) | {"switch": bool(option.is_flag)}
    calls = {name: parameters}
    for word, inner in getattr(command, "commands", {}).items():
        calls |= _commands(f"{name} {word}", inner)
    return calls


def _flag_traits(parameter):
    traits = {"required": True} if parameter.required else {"default": _constant(parameter.default)}
    if parameter.multiple:
        traits["repeatable"] = True
    if parameter.envvar:
        traits["variable"] = parameter.envvar
    # The help shows the choices, as in `heavy|all`. A word in capitals stands for a value.
    if "|" in (parameter.metavar or ""):
        traits["choices"] = [word for word in parameter.metavar.split("|") if word.islower()]
    return traits


def route_calls(openapi):
    calls = {}
    for name, operation in _operations(openapi):
        query = [each for each in operation.get("parameters", []) if each["in"] == "query"]
        calls[name] = {
            each["name"]: _field_traits(openapi, each["schema"], each.get("required"))
            for each in query
        }
        if body := operation.get("requestBody"):
            calls[name]["(body)"] = {"required": True} if body.get("required") else {}
            calls |= _bodies(openapi, f"{name} body", _json_schema(body))
    return calls


def route_answers(openapi):
    """Return the outline of each route's answer, as /openapi.json declares it."""
    return {
        name: _schema_outline(openapi, _json_schema(operation["responses"]["200"]))
        for name, operation in _operations(openapi)
    }


def _operations(openapi):
    for path, operations in openapi["paths"].items():
        for method, operation in operations.items():
            # The name of a part of the path is never sent.
            yield f"{method.upper()} {re.sub(r'{.*?}', '{}', path)}", operation


def _json_schema(message):
    return message.get("content", {}).get("application/json", {}).get("schema", {})


def _forms(openapi, schema):
    """Return the forms that a value may take, with references followed."""
    if "$ref" in schema:
        return _forms(openapi, openapi["components"]["schemas"][schema["$ref"].split("/")[-1]])
    if alternatives := schema.get("anyOf") or schema.get("oneOf"):
        return [form for each in alternatives for form in _forms(openapi, each)]
    return [schema]


def _choices(openapi, schema):
    choices = []
    for form in _forms(openapi, schema):
        choices += [form["const"]] if "const" in form else form.get("enum", [])
    return choices


def _field_traits(openapi, schema, required):
    traits = {"required": True} if required else {}
    # An object's default only repeats those of its fields, which may grow.
    if "default" in schema and not isinstance(schema["default"], dict):
        traits["default"] = schema["default"]
    if choices := _choices(openapi, schema):
        traits["choices"] = choices
    return traits


def _bodies(openapi, name, schema):
    """Describe each object of a body on its own, so that a new kind may have required fields."""
    calls = {}
    for form in _forms(openapi, schema):
        if not (fields := form.get("properties")):
            continue
        kinds = _choices(openapi, fields.get("kind", {}))
        for place in [f"{name}<{kind}>" for kind in kinds] or [name]:
            calls[place] = {}
            for field, inner in fields.items():
                required = field in form.get("required", [])
                calls[place][field] = _field_traits(openapi, inner, required)
                calls |= _bodies(openapi, f"{place}.{field}", inner)
    return calls


def _schema_outline(openapi, schema):
    tree = {}
    for form in _forms(openapi, schema):
        inner = form.get("properties", {}) | ({ITEMS: form["items"]} if "items" in form else {})
        tree = merged(tree, {key: _schema_outline(openapi, each) for key, each in inner.items()})
    return tree
