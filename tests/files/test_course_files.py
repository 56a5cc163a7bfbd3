"""Files as courses hand them out. Each gives its right value, with a warning only where `read` must guess."""

import re
from pathlib import Path

import pytest
from support.reading import read_told

import scheduling_lib as sl

CASES = Path(__file__).with_name("cases")
LATE, SPAN, ENDS = "total_tardiness", "makespan", "total_completion"


@pytest.mark.parametrize(
    ("name", "arguments", "objective", "value", "told"),
    [
        ("p_names.csv", {}, SPAN, 23, "['Saw', 'Paint'] are taken for machines"),
        ("p_names.csv", {"kind": "flow_shop"}, SPAN, 23, ""),
        ("p_names_cpu.csv", {}, ENDS, 25, ""),
        ("unknown_headings.csv", {}, LATE, 1, ""),
        ("unknown_headings_es.csv", {}, LATE, 1, ""),
        ("two_sheets.xlsx", {}, SPAN, 41, ""),
        ("open_shop_taillard.txt", {}, SPAN, 16, "open shops"),
        ("open_shop_taillard.txt", {"kind": "job_shop"}, SPAN, 16, ""),
        ("three_rows_p_d_w.txt", {"jobs": 4}, LATE, 282, "columns="),
        ("three_rows_p_d_w.txt", {"jobs": 4, "columns": ["time", "due", "weight"]}, LATE, 10, ""),
        ("three_rows_p_d_w.txt", {"columns": ["time", "due", "weight"]}, LATE, 10, "across=True"),
        ("mixed_units.csv", {}, LATE, 0, "now in min"),
        ("numbered_jobs.csv", {}, LATE, 0, "labels are not their rows' numbers"),
        ("plain_matrix.txt", {}, SPAN, 22, "a line for each job"),
        ("plain_matrix.txt", {"kind": "flow_shop"}, SPAN, 22, ""),
        ("two_matrices.txt", {}, SPAN, 14, ""),
        ("short_routes.txt", {"kind": "job_shop"}, SPAN, 8, ""),
        ("rpq.txt", {"columns": ["release", "time", "tail"]}, "max_lateness", 16, ""),
        ("witi_blocks.txt", {"columns": ["time", "weight", "due"]}, LATE, 7, ""),
        ("pasted_markdown.txt", {}, LATE, 1, ""),
        ("pasted_aligned.txt", {}, LATE, 1, ""),
        ("read_me_sheet.xlsx", {}, LATE, 1, ""),
        ("remarks_and_total.csv", {}, LATE, 1, "'Total', is left out"),
        ("remarks_and_total.csv", {}, LATE, 1, "Left out: 'Remarks'"),
        ("pid_burst.csv", {}, ENDS, 23, ""),
        ("route_in_cell.csv", {}, SPAN, 9, ""),
        ("skipped_machine.csv", {}, SPAN, 10, "skip that machine"),
        ("skipped_machine.csv", {"kind": "job_shop"}, SPAN, 10, ""),
    ],
)
def test_the_right_value(name, arguments, objective, value, told):
    problem, said = read_told(CASES / name, **arguments)
    assert sl.solve(problem, objective).value == value
    assert told in said and bool(told) == bool(said)


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("uncalculated.xlsx", "'=A3+1'"),
        ("short_routes.txt", "kind='job_shop'"),
        ("witi_blocks.txt", "columns="),
        ("three_rows_p_d_w.txt", "jobs="),
        ("flexible.fjs", "We do not solve flexible shops"),
        ("lekin_style.job", "a LEKIN file"),
    ],
)
def test_the_refusal(name, message):
    with pytest.raises(sl.InputError, match=re.escape(message)):
        sl.read(CASES / name)


def test_labels_in_an_order_go_by_name():
    problem, _ = read_told(CASES / "numbered_jobs.csv")
    assert [sl.evaluate(problem, order, LATE).value for order in ([3, 1, 2], ["3", "1", "2"])] == [9, 0]


def test_guesses_that_the_data_cannot_settle_are_told():
    assert "columns=" in read_told(CASES / "rpq.txt")[1]
    assert "taken for machines" in read_told(CASES / "two_sheets.xlsx", instance=1)[1]


NAMED = sl.SingleMachine([5, 3], [7, 4], names=["A", "B"])
PLAIN = sl.SingleMachine([5, 3], [7, 4])
LINE = sl.FlowShop([[5, 7], [3, 4]], names=["a", "b"])
WIDE = sl.FlowShop([[5, 3], [7, 4], [1, 2]])
SHOP = sl.JobShop([[("M1", 5), ("M2", 7)], [("M2", 3), ("M1", 4)]], names=["a", "b"])
CHAIN = sl.SingleMachine({"caf\xe9 bar": 5, "B": 2}, precedence=[(1, 2)])
TWO = sl.JobShop([[(1, 4), (2, 2), (3, 5)], [(2, 3), (3, 6), (1, 1)]])


def lines(text):
    return text.replace(" // ", "\n") + "\n"


@pytest.mark.parametrize(
    "header",
    [
        "Работа;Время обработки, ч;Директивный срок, ч",
        "Auftrag;Bearbeitungszeit [min];Liefertermin [min]",
        "Tâche;Durée;Échéance",
        "Tache;DUREE;echeance",
        "Trabajo;Tiempo de procesamiento (días);Fecha de entrega (días)",
        "Tarefa;Tempo de processamento;Data de entrega",
        "工件;加工时间;交货期",
        "ジョブ;処理時間;納期",
        "İş;İşlem Süresi;Teslim Tarihi",
        "Job;Hours;Due",
        "Job;Job Work (Processing) Time (Days);Job Due Date (Days)",
        "Job j;Processing time p_j;Due date d_j",
        "job_id;time_min;due_min",
    ],
)
def test_headings_in_many_languages(header):
    assert read_told(f"{header}\nA;5;7\nB;3;4\n") == (NAMED, "")


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("№;Наименование;Длительность;Срок сдачи // 1;A;5;7 // 2;B;3;4", NAMED),
        (",job,time,due // 0,A,5,7 // 1,B,3,4", NAMED),
        ("  job  time  due // 0   A     5    7 // 1   B     3    4", NAMED),
        ("Job Processing time Due date // A 5 7 // B 3 4", NAMED),
        ("Job,Time,Due // A,5 h,7 h // B,3h,4", NAMED),
        ("Table 1 //  // | **Job** | $p_j$ | $d_j$ | // |:-:|--:|--| // | A | 5 | 7 | // | B | 3 | 4 |", NAMED),
        ("+---+ // | job | time | due | // +---+ // | A | 5 | 7 | // | B | 3 | 4 | // +---+", NAMED),
        ("job,time,due // ,-,- // A,５,7 // B,3,4", NAMED),
        ("sew,cut,job \\ machine // 5,7,a // 3,4,b", LINE),
        ("Route,Job // M1[5] M2[7],a // M2[3] -> M1[4],b", SHOP),
        ("k,Processing time (h),D_k // A,5,7 // B,3,4", NAMED),
        ('Homework 3 // job   time   due // "A"   5   7 // B   3   4', NAMED),
        ("Homework 3 // ,M1,M2 // a,5,7 // b,3,4", LINE),
        ("job,M1,M2 // Service,5,7 // Speed,3,4", sl.FlowShop({"Service": [5, 7], "Speed": [3, 4]})),
        ("Jobs: A, B // Times: 5, 3 // Due: 7, 4", NAMED),
        ("n = 2 // p = [5, 3] // d = [7, 4]", PLAIN),
        ("Processing times: // 5 3 // Due dates: // 7 4", PLAIN),
        ("Process,P1,P2 // Arrival,0,1 // Burst,5,3", sl.SingleMachine({"P1": 5, "P2": 3}, release=[0, 1])),
        ("job time // A 2,5 // B 1,5", sl.SingleMachine({"A": 2.5, "B": 1.5})),
        ("Job       Time  After // caf\xe9 bar  5 // B         2     caf\xe9 bar", CHAIN),
        ("job,time,after // caf\xe9 bar,5 // B,2,cafe\u0301 bar", CHAIN),
        ("Job Machine 1 Machine 2 // a 5 7 // b 3 4", LINE),
        ("Job,Time on M1,Time on M2 // a,5,7 // b,3,4", LINE),
        ("Trabajo,Máquina 1,Máquina 2 // a,5,7 // b,3,4", LINE),
        ("Job,Machine, // ,1,2 // a,5,7 // b,3,4", LINE),
        ("Job,Processing time, // ,M1,M2 // a,5,7 // b,3,4", LINE),
        ("Machine/Job,a,b // Saw,5,3 // Paint,7,4", LINE),
        ("p1,5,7,1 // p2,3,4,2", WIDE),
        ("M1,5,7,1 // M2,3,4,2", WIDE),
        ("Times // 4 2 5 // 3 6 1 // Machines // 1 2 3 // 2 3 1", TWO),
        ("2 3 // Machines // 1 2 3 // 2 3 1 // Times // 4 2 5 // 3 6 1", TWO),
        ("job,O1,O2 // a,5,7 // b,3,4 // job,O1,O2 // a,M1,M2 // b,M2,M1", SHOP),
        ("job,M1,M2 // a,5,7 // b,4,3 // job,1st,2nd // a,M1,M2 // b,M2,M1", SHOP),
        ("Job,Machine 1,Time 1,Machine 2,Time 2 // a,M1,5,M2,7 // b,M2,3,M1,4", SHOP),
        ('Job,Route,Times // a,M1-M2,"5,7" // b,M2-M1,"3,4"', SHOP),
        ("Job,Op 1,Op 2 // a,5 (M1),7 (M2) // b,3 (M2),4 (M1)", SHOP),
        ("Job,Operation,Machine,Duration // a,2,M2,7 // b,1,M2,3 // a,1,M1,5 // b,2,M1,4", SHOP),
        ("2 2 // 2 0 3 1 4 // 1 1 5", sl.JobShop([[(0, 3), (1, 4)], [(1, 5)]])),
    ],
)  # fmt: skip
def test_a_clear_layout_gets_no_warning(text, problem):
    assert read_told(lines(text)) == (problem, "")


@pytest.mark.parametrize(
    ("text", "problem", "told", "settled_by"),
    [
        ("job,time,due,colour // A,5,7,red // B,3,4,", NAMED, "'colour'", {"columns": {"colour": None}}),
        ("job,cut,sew // a,5,7 // b,3,4", LINE, "taken for machines", {"columns": ["job", "cut", "sew"]}),
        ("job,Service,Sew // a,5,7 // b,3,4", LINE, "taken for machines", {"kind": "flow_shop"}),
        ("job,M1,M2,Tail // a,5,7,9 // b,3,4,9", LINE, "'Tail'", {"columns": {"Tail": None}}),
        ("job,M1,M2,Total // a,5,7,12 // b,3,4,7", LINE, "'Total'", {"columns": {"Total": None}}),
        ("job,a,b // t1,5,3 // t2,7,4", LINE, "Each column is taken for a job", {"across": True}),
        ("2 // 5 7 // 3 4", PLAIN, "a time and a due date", {"columns": ["time", "due"]}),
        ("3 2 // 5 7 1 // 3 4 2", WIDE, "a line for each machine", {"kind": "flow_shop", "across": True}),
        ("3 2 87 12 11 // 5 7 1 // 3 4 2", WIDE, "a line for each machine", {"kind": "flow_shop", "across": True}),
        ("3 // 2 // 5 3 // 7 4 // 1 2", WIDE, "a line for each job", {"kind": "flow_shop"}),
        ("2,3 // 5,7,1 // 3,4,2", sl.FlowShop([[5, 7, 1], [3, 4, 2]]), "a line for each job", {"kind": "flow_shop"}),
        ("3 2 // 5 3 // 7 4 // 1 2", WIDE, "taken for the sizes", {"kind": "flow_shop", "jobs": 3}),
        ("job,time,due // A,5,7 // B,3,4 // Note: times in hours", NAMED, "as a remark", None),
        ("Machines: 3 // job,time,due // A,5,7 // B,3,4", NAMED, "one machine", None),
    ],
)  # fmt: skip
def test_a_guess_is_told_until_an_argument_settles_it(text, problem, told, settled_by):
    guessed, said = read_told(lines(text))
    assert guessed == problem and told in said
    assert not settled_by or read_told(lines(text), **settled_by) == (problem, "")


@pytest.mark.parametrize(
    ("text", "columns", "problem"),
    [
        ("A,5,7 // B,3,4", ["job", "time", "due"], NAMED),
        ("J1,5,7 // J2,3,4", [None, "time", "due"], PLAIN),
        ("2 // A 5 7 // B 3 4", ["job", "time", "due"], NAMED),
        ("5,7 // 3,4", ["time", "due"], PLAIN),
        ("5 // 3", ["time"], sl.SingleMachine([5, 3])),
        ("job,tiem,due // A,5,7 // B,3,4", ["job", "time", "due"], NAMED),
        ("job,tiem,due // A,5,7 // B,3,4", {"tiem": "time"}, NAMED),
        ("job,t,d // A,5,7 // B,3,4", {"d": "due"}, NAMED),
        ("What How long By when // A 5 7 // B 3 4", ["job", "time", "due"], NAMED),
        ("job,time,Due date,Deadline // A,5,7,9 // B,3,4,9", ["job", "time", "due", None], NAMED),
        ("Job,Prep,Processing,Pack // a,5,7,1 // b,3,4,1", ["job", "Prep", "Processing", None], LINE),
        ("job,cut,sew,Due // a,5,7,1 // b,3,4,1", ["job", "machine", "machine", None], LINE),
        ("a,M1,5 // a,M2,7 // b,M2,3 // b,M1,4", ["job", "machine", "time"], SHOP),
    ],
)
def test_columns_is_the_way_past_a_refusal(text, columns, problem):
    with pytest.raises(sl.InputError, match="columns="):
        sl.read(lines(text))
    assert read_told(lines(text), columns=columns) == (problem, "")


def test_columns_overrules_headings_and_names_the_rows_where_jobs_run_across():
    assert read_told("job,due,time\nA,5,7\nB,3,4\n", columns=["job", "time", "due"]) == (NAMED, "")
    assert read_told("job,A,B\nu,5,3\nv,7,4\n", columns=["job", "time", "due"], across=True) == (NAMED, "")


@pytest.mark.parametrize(
    ("text", "arguments", "message"),
    [
        ("machine,speed // M1,1 // M2,2", {}, "machine speeds"),
        ("speeds: 1 2 3 // times: 4 5 6", {}, "machine speeds"),
        ("Open shop problem // job,M1,M2 // a,1,2 // b,3,4", {}, "We do not solve open shops"),
        ("job,M1,M2 // a,1,2", {"kind": "open_shop"}, "We do not solve open shops"),
        ("job,machine,time // a,M1/M2,5 // b,M1,1", {}, "flexible shop"),
        ("job,step,machine,time // a,1,M1,5 // a,1,M2,7", {}, "flexible shop"),
        ("job,time (h),due (days) // A,5,7", {}, "Use one unit"),
        ("job,time,due // A,5,2024-03-01", {}, "Give a plain number"),
        ("job,time,due // A,5,7 // B,3,4 // C", {}, "Line 4"),
        ("job,M1,M2 // a,inf,2", {}, "not 'inf'"),
        ("job,M1,M2 // a,l,2", {}, "not 'l'"),
        ("2 3 // 0 1 1 2 2 3 // 0 1 1 2", {"kind": "job_shop"}, "cut off"),
        ("3 3 // 0 4 2 3 // 1 5", {"kind": "job_shop"}, "promises 3 jobs"),
        ("2 3 // 0 4 2 3 // 1 5 2", {"kind": "job_shop"}, "Line 2"),
        ("4 3 // 2 6 3 // 7 1 4", {"kind": "flow_shop"}, "promises 4 jobs"),
        ("3 // 4 2 5 // 6 1 7", {"columns": ["time", "weight", "due"]}, "promises 3 jobs"),
        ("A,5,7x // B,3,4", {"columns": ["job", "time", "due"]}, "not '7x'"),
        ("A,5,7 // B,3,4", {"columns": ["job", "time", "deu"]}, "'deu', which is none of"),
        ("A,5,7 // B,3,4", {"columns": ["job", "tiem", "due"]}, "no 'time'"),
        ("job,time // A,5", {"columns": ["job", "time", "due"]}, "3 entries, but the table has 2"),
    ],
)
def test_what_is_refused(text, arguments, message):
    with pytest.raises(sl.InputError, match=re.escape(message)):
        sl.read(lines(text), **arguments)


def test_named_blocks_are_chosen_by_name():
    text = "data.1:\n1\n4 2 5\n\nopt:\n1\n1 2\n\ndata.2:\n2\n5 1 7\n3 1 4\n\nopt:\n1\n2 1\n"
    with pytest.raises(sl.InputError, match=r"data\.1, data\.2"):
        sl.read(text)
    assert read_told(text, instance="data.2", columns=["time", None, "due"]) == (PLAIN, "")


def test_a_guessed_code_page_is_told_unless_a_heading_proves_it():
    assert "encoding=" in read_told("job,time\nРезка,1\n".encode("cp1251"))[1]
    for header, name, page in [
        ("работа,время", "Резка", "cp1251"),
        ("工件,加工时间", "切割", "gbk"),
        ("ジョブ,処理時間", "切断", "cp932"),
        ("İş,Süre", "Kağıt", "cp1254"),
    ]:
        assert read_told(f"{header}\n{name},1\n".encode(page)) == (sl.SingleMachine({name: 1}), "")
