"""Problems, schedules, results and their steps, and the feasibility check."""

from .errors import InfeasibleError, InputError, quote
from .feasibility import check
from .method import Method, Request, offer, only, require
from .numbers import Number, counted, exact, parse_number, show, show_value, whole
from .objectives import OBJECTIVES, job_cost, value_of
from .penalties import Penalty
from .problems import Changeovers, FlowShop, JobShop, OneStage, ParallelMachines, Problem, SingleMachine
from .result import Finding, Recorder, Result, Step, Steps, evaluate
from .schedule import Gantt, Operation, Schedule, in_order
from .transfer_line import TransferLine
from .views import Graph, Node, Table, Tree

__all__ = [
    "OBJECTIVES", "Changeovers", "Finding", "FlowShop", "Gantt", "Graph", "InfeasibleError", "InputError",
    "JobShop", "Method", "Node", "Number", "OneStage", "Operation", "ParallelMachines", "Penalty", "Problem",
    "Recorder", "Request", "Result", "Schedule", "SingleMachine", "Step", "Steps", "Table", "TransferLine",
    "Tree", "check", "counted", "evaluate", "exact", "in_order", "job_cost", "offer", "only", "parse_number",
    "quote", "require", "show", "show_value", "value_of", "whole",
]  # fmt: skip
