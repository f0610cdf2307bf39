using CnfPrep.Formats;
using CnfPrep.Formulas;
using static CnfPrep.Tests.Dimacs.Texts;

namespace CnfPrep.Tests.Dimacs;

/// <summary>Other programs read what we write, and we read what they write.</summary>
public sealed class RealProgramTests : IDisposable
{
    private const string TwoModels = "c 1 Heated Seats / c 2$ _X / c 3 Größe / p cnf 3 3 / c ind 1 3 0 / -1 0 / 2 3 0 / 2 -3 0";

    private readonly ScratchFolder _folder = new();

    [Theory]
    [InlineData("cadical x.cnf", 1)]
    [InlineData("cadical --colors --strict x.cnf", 1)]
    [InlineData("minisat x.cnf x.out", 1)]
    [InlineData("picosat x.cnf", 1)]
    [InlineData("picosat --all x.cnf", 2)]
    [InlineData("cryptominisat5 x.cnf", 1)]
    [InlineData("cryptominisat5 --maxsol 5 x.cnf", 2)]
    [InlineData("sat4j x.cnf", 1)]
    [InlineData("z3 -dimacs x.cnf", 1)]
    public void A_solvers_answer_is_read(string command, int models)
    {
        // Sat4j reads no comment after the header, where these two kinds belong.
        var formula = Read(TwoModels + (command.StartsWith("sat4j", StringComparison.Ordinal) ? "" : " / c p show 3 0 / c x#1 2 TRUE"));
        var answer = Solve(command, formula);
        Assert.Equal(SolveStatus.Satisfiable, answer.Status);
        Assert.Equal(models, ModelCheck.ModelsOf(formula.Document, answer).Count(model => model[-1] && model[2]));

        formula.AddClause(-2, 1);
        Assert.Equal(SolveStatus.Unsatisfiable, Solve(command, formula).Status);
    }

    [Theory]
    [InlineData("cadical -n x.cnf")]
    [InlineData("minisat x.cnf")]
    public void A_solver_that_prints_no_model_is_told_apart(string command) =>
        Assert.Equal(AnswerCodes.NoModel, Fault(() => ModelCheck.ModelsOf(Read(TwoModels).Document, Solve(command, Read(TwoModels)))).Code);

    [Theory]
    [InlineData("a + b == b + a", SolveStatus.Unsatisfiable)]
    [InlineData("a + b == (a | b)", SolveStatus.Satisfiable)]
    public void A_formula_from_yosys_is_read(string claim, SolveStatus status)
    {
        _folder.Write("top.v", $"module top(input [3:0] a, b, output ok); assign ok = {claim}; endmodule");
        Programs.Run(_folder, "yosys", "-p", "read_verilog top.v; sat -prove ok 1 -dump_cnf theirs.cnf");
        AssertSolves(status);
    }

    [Theory]
    [InlineData("orpos; write_cnf theirs.cnf", SolveStatus.Satisfiable)]
    [InlineData("dc2; miter m.blif; &get; &write_cnf theirs.cnf", SolveStatus.Unsatisfiable)]
    public void A_formula_from_abc_is_read(string script, SolveStatus status)
    {
        Programs.Run(_folder, "berkeley-abc", "-c", $"gen -N 4 -m m.blif; read m.blif; strash; {script}");
        AssertSolves(status);
    }

    [Fact]
    public void Every_corpus_file_reads_to_its_indexed_size()
    {
        var rows = File.ReadAllLines(Outside.Shared("corpus/index.tsv")).Skip(1).Select(line => line.Split('\t')).ToList();
        Assert.NotEmpty(rows);
        foreach (var row in rows)
        {
            var formula = Formula.Load(Outside.Shared($"corpus/{row[0]}.cnf.xz"), TestContext.Current.CancellationToken);
            var clauses = formula.Document.Clauses;
            var names = formula.Document.Names;
            Assert.Equal($"{row[0]} {row[4]} {row[5]}", FormattableString.Invariant($"{row[0]} {clauses.Count} {clauses.LiteralCount}"));
            Assert.Equal(
                row[0].StartsWith("config/", StringComparison.Ordinal) ? formula.VariableCount : 0,
                names.Variables.Count + names.Words.Count);
            Assert.Empty(formula.Warnings);
        }
    }

    public void Dispose() => _folder.Dispose();

    private SolverAnswer Solve(string command, Formula formula)
    {
        _folder.Write("x.cnf", Saved(formula));
        var words = command.Split(' ');
        var printed = Programs.Run(_folder, words[0], words[1..]);
        return words[^1] == "x.out" ? SolverAnswer.Load(_folder["x.out"]) : SolverAnswer.Parse(printed);
    }

    private void AssertSolves(SolveStatus status)
    {
        var formula = Formula.Load(_folder["theirs.cnf"]);
        Assert.Empty(formula.Warnings);
        Assert.Equal(status, Solve("cadical x.cnf", formula).Status);
        Assert.Equal(status, Preprocessor.Run(formula).Solve().Status);
    }
}
