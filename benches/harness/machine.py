"""Describes the hardware and the binary, without which the figures mean little."""

import os
import platform
import re
from pathlib import Path

from .process import output


def describe(binary: Path) -> dict[str, str]:
    model = re.search(r"model name\s*: (.+)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    cores = len(os.sched_getaffinity(0))
    return {
        "Hardware": f"{model[1] if model else platform.machine()}, {cores} cores, {memory:.0f} GiB",
        "System": f"{platform.freedesktop_os_release()['PRETTY_NAME']}, Linux {platform.release()}",
        "Load average at the start": f"{os.getloadavg()[0]:.1f}",
        "Vitrine": output([binary, "--version"]).strip().removeprefix("vitrine "),
    }
