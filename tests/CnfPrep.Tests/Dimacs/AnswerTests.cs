using System.Text;
using CnfPrep.Formats;
using CnfPrep.Formulas;
using static CnfPrep.Tests.Dimacs.Texts;

namespace CnfPrep.Tests.Dimacs;

public sealed class AnswerTests
{
    private const string OneModel = "p cnf 2 2 / -1 0 / 2 0";

    [Theory]
    [InlineData("s SATISFIABLE / v -1 / v 2 0")]
    [InlineData("c banner / 12 conflicts / 1 2 / v -1  / solving... / s SATISFIABLE  / version 5 / v 2 0 / c done")]
    [InlineData("v -1 2 0 / s SATISFIABLE")]
    [InlineData("SAT / -1 2 0")]
    [InlineData("-1 2 0")]
    [InlineData("sat / -1 2")]
    [InlineData("s SATISFIABLE / v -1 2")]
    [InlineData("s SATISFIABLE / v 2 0")]
    [InlineData("s SATISFIABLE / v 2 2 0 / \u001A")]
    [InlineData("\u001B[1;32ms SATISFIABLE\u001B[0m / \u001B(B\u001B[mv -1 \u001B[34m2\u001B[0m 0")]
    public void Each_solvers_form_gives_the_model(string text) => Assert.Equal("-1 2 0", Models(OneModel, text));

    [Theory]
    [InlineData("UNSAT", SolveStatus.Unsatisfiable)]
    [InlineData("unsat", SolveStatus.Unsatisfiable)]
    [InlineData("|  12 34 | / UNSATISFIABLE", SolveStatus.Unsatisfiable)]
    [InlineData("1 0 / -1 0 / 0 / s UNSATISFIABLE", SolveStatus.Unsatisfiable)]
    [InlineData("s SOLUTIONS 0", SolveStatus.Unsatisfiable)]
    [InlineData("INDET", SolveStatus.Unknown)]
    [InlineData("unknown", SolveStatus.Unknown)]
    [InlineData("c UNKNOWN", SolveStatus.Unknown)]
    [InlineData("c UNSATISFIABLE", SolveStatus.Unknown)]
    [InlineData("UNSAT is expected / 17", SolveStatus.Unknown)]
    [InlineData("s UNKNOWN", SolveStatus.Unknown)]
    [InlineData("s INDETERMINATE", SolveStatus.Unknown)]
    [InlineData("", SolveStatus.Unknown)]
    public void A_status_alone_is_never_an_empty_model(string text, SolveStatus status)
    {
        var answer = Answer(text);
        Assert.Equal((status, 0), (answer.Status, answer.Models.Count));
    }

    [Theory]
    [InlineData("s SATISFIABLE / v 1 2 0 / s SATISFIABLE / v -1 2 0 / s SOLUTIONS 2")]
    [InlineData("s SATISFIABLE / v 1 2 0 / s SATISFIABLE / v -1 2 0 / s UNSATISFIABLE")]
    [InlineData("s SATISFIABLE / v 1 2 / s SATISFIABLE / v -1 2 / s INDETERMINATE")]
    [InlineData("SAT / 1 2 0 / SAT / -1 2 0 / UNSAT")]
    public void An_enumeration_gives_every_model(string text) => Assert.Equal("1 2 0 -1 2 0", Models("p cnf 2 1 / 2 0", text));

    [Theory]
    [InlineData("s SATISFIABLE")]
    [InlineData("SATISFIABLE")]
    public void A_status_without_a_model_serves_only_when_no_clause_is_left(string text)
    {
        var fault = Fault(() => Models(OneModel, text));
        Assert.Equal(AnswerCodes.NoModel, fault.Code);
        Assert.Contains("-n", fault.Message, StringComparison.Ordinal);
        Assert.Equal("-1 -2 0", Models("p cnf 2 0", text));
    }

    [Theory]
    [InlineData("v 1 2 0", AnswerCodes.FalseClause, "clause 1 false: '-1 0'")]
    [InlineData("v -1 0", AnswerCodes.FalseClause, "leaves out")]
    [InlineData("v -1 2 3 0", AnswerCodes.ForeignVariable, "variable 3")]
    [InlineData("v 99999999999 0", AnswerCodes.ForeignVariable, "(1,3)")]
    [InlineData("v 1 -1 0", AnswerCodes.Contradiction, "(1,5)")]
    [InlineData("SAT / 1 -1 0", AnswerCodes.Contradiction, "both 1 and -1")]
    [InlineData("s SATISFIABLE / v -1 x2 0", AnswerCodes.Malformed, "(2,6)")]
    [InlineData("s SATISF", AnswerCodes.Malformed, "'SATISF'")]
    [InlineData(OneModel, AnswerCodes.Malformed, "a formula")]
    [InlineData("a\u0002\u0005\0", AnswerCodes.Malformed, "binary")]
    [InlineData("s UNSATISFIABLE / v -1 2 0", AnswerCodes.ConflictingStatus, "holds a model")]
    [InlineData("s UNSATISFIABLE / s SATISFIABLE", AnswerCodes.ConflictingStatus, "(2,3)")]
    public void A_wrong_answer_is_refused_with_its_cause(string text, string code, string cause)
    {
        var fault = Fault(() => Models(OneModel, text));
        Assert.Equal((code, "x.out"), (fault.Code, fault.File));
        Assert.Contains(cause, fault.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void Marks_line_ends_and_archives_read_as_the_clean_form(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes("\u001B[1ms SATISFIABLE\u001B[0m\r\nv -1 2 0\r\n")];
        foreach (var content in new[] { bytes, ArchiveTests.Gzip(bytes) })
            Assert.Equal("-1 2 0", Show(SolverAnswer.Load(new Pipe(content, 1), null, TestContext.Current.CancellationToken).Models));
    }

    [Fact]
    public void A_model_on_one_very_long_line_is_read_and_written_back_in_short_ones()
    {
        var literals = Show([[.. Enumerable.Range(1, 100_000).Select(variable => variable % 3 == 0 ? variable : -variable)]]);
        var text = Print(ModelFormat.Dimacs, "p cnf 100000 0", $"s SATISFIABLE / v {literals}");
        Assert.Equal(literals, Show(Answer(text).Models));
        Assert.All(text.Split('\n'), line => Assert.True(line.Length <= 78 && !line.EndsWith(' ')));
    }

    [Fact]
    public void Literals_make_an_answer()
    {
        Assert.Equal("2 -1 0", Show(SolverAnswer.FromLiterals([2, -1, 2]).Models));
        Assert.Equal(AnswerCodes.Contradiction, Fault(() => SolverAnswer.FromLiterals([2, -2])).Code);
    }

    [Fact]
    public void A_model_is_printed_in_each_format()
    {
        const string Named = "c 1 Sun \"roof\" / c 2$ _X / c 3 Twin / c 4 Twin / p cnf 4 0 / c x 1 2 FALSE -2";
        Assert.Equal(Lines("s SATISFIABLE / v 1 -2 3 -4 0 / "), Print(ModelFormat.Dimacs, Named, "v 1 3 0"));
        Assert.Equal(
            Lines("s SATISFIABLE / Sun \"roof\" = true / Twin = true / Twin = false / x = 1001 / "),
            Print(ModelFormat.Names, Named, "v 1 3 0"));
        Assert.Equal(Lines("s SATISFIABLE / 1 = false / 2 = true / "), Print(ModelFormat.Names, OneModel, "v 2 0"));
        Assert.Equal(
            """{"status":"satisfiable","models":[{"literals":[1,-2,3,-4],"names":{"Sun \"roof\"":true,"Twin":[true,false],"x":"1001"}}]}"""
                + "\n",
            Print(ModelFormat.Json, Named, "v 1 3 0"));
    }

    [Fact]
    public void A_result_without_models_is_printed_as_its_status()
    {
        Assert.Equal("s UNKNOWN\n", Written(stream => ModelWriter.Write(stream, ModelFormat.Names, SolveStatus.Unknown, [])));
        Assert.Equal(
            """{"status":"unsatisfiable","models":[],"conflict":["A","-B"]}""" + "\n",
            Written(stream =>
                ModelWriter.Write(
                    stream, ModelFormat.Json, SolveStatus.Unsatisfiable, [], new Conflict(Assumption.Of([1, -2]), ["A", "-B"], IsMinimal: true))));
    }

    private static SolverAnswer Answer(string text) => SolverAnswer.Load(new MemoryStream(Encoding.UTF8.GetBytes(Lines(text))), "x.out");

    private static string Models(string formula, string text)
    {
        var answer = Answer(text);
        Assert.Equal(SolveStatus.Satisfiable, answer.Status);
        return Show(ModelCheck.ModelsOf(Read(formula).Document, answer).Select(model => model.Literals.ToArray()));
    }

    private static string Print(ModelFormat format, string formula, string answer) =>
        Written(stream =>
            ModelWriter.Write(stream, format, SolveStatus.Satisfiable, ModelCheck.ModelsOf(Read(formula).Document, Answer(answer))));
}
