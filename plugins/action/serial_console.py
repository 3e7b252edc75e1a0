# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The controller's side of the module serial_console."""

from __future__ import annotations

from ..module_utils._jobs.serial_console import JOB
from ..plugin_utils._module_action import ModuleAction
from ..plugin_utils._snapshot.attempt import Attempt
from ..plugin_utils._snapshot.questions import for_an_audit


class ActionModule(ModuleAction):
    attempt = Attempt(JOB, for_an_audit)
