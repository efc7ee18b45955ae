from typing import Any

from calculators.api.fields import Fields, as_name
from calculators.engine.effectiveness import MAX_DEVICES, MAX_TASKS, Device, System, Task


def calculate(data: Any) -> dict[str, Any]:
    system = _system(data)
    states = system.states
    rows = zip(states.codes.tolist(), states.probabilities.tolist(), states.effectiveness.tolist(), strict=True)
    return {
        "P_f": system.functional(system.time),
        "P_e": system.effective(system.time),
        "costliest": max(system.devices, key=system.effective_loss).name,
        "devices": {
            device.name: {
                "K": system.availability(device, system.time),
                "P_f_loss": system.functional_loss(device),
                "P_e_loss": system.effective_loss(device),
            }
            for device in system.devices
        },
        "states": [{"state": system.state_name(code), "P": chance, "E": share} for code, chance, share in rows],
    }


def _system(data: Any) -> System:
    fields = Fields(data, ("t", "main", "devices", "tasks", "availability"))
    return System(
        time=fields.number("t"),
        devices=tuple(_device(name, device) for name, device in fields.named("devices", MAX_DEVICES).items()),
        main=fields.name("main"),
        tasks=tuple(_task(number, task) for number, task in enumerate(fields.items("tasks", MAX_TASKS))),
        transient=fields.choice("availability", ("steady", "transient"), "steady") == "transient",
    )


def _device(name: str, data: Any) -> Device:
    fields = Fields(data, ("rate", "availability", "repair_time", "tau"), name)
    fields.at_most_one("availability", "repair_time")
    return Device(
        name,
        fields.number("rate"),
        fields.probability("availability", 1.0),
        fields.optional_number("repair_time"),
        fields.optional_number("tau"),
    )


def _task(number: int, data: Any) -> Task:
    fields = Fields(data, ("weight", "needs", "name"), f"tasks[{number}]")
    needs = frozenset(as_name(name, "needs", fields.where) for name in fields.items("needs", MAX_DEVICES))
    return Task(fields.probability("weight"), needs)
