using System.Text.Json;
using CnfPrep.Engine;
using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Tests.Oracle;
using CnfPrep.Tests.Techniques;

namespace CnfPrep.Tests.Stacks;

public class StackFileTests
{
    private static readonly string Fixtures = Path.Combine(Outside.RepositoryRoot, "tests", "CnfPrep.Tests", "Stacks", "Fixtures");

    private static byte[] Current => File.ReadAllBytes(Path.Combine(Fixtures, $"version-{StackFile.Version}.stack"));

    public static TheoryData<int> Versions => [.. Enumerable.Range(1, StackFile.Version)];

    [Theory]
    [MemberData(nameof(Versions))]
    public void A_stack_of_each_format_version_opens_whole(int version)
    {
        var original = Formula.Load(Path.Combine(Fixtures, "original.cnf"));
        var stack = SimplifiedFormula.Load(Path.Combine(Fixtures, $"version-{version}.stack"));
        var reduction = stack.Reduction;

        Assert.True(stack.IsOriginal(original));
        Assert.Equal(
            Enum.GetValues<RecordKind>(),
            Enumerable.Range(0, reduction.Stack.Count).Select(index => reduction.Stack[index].Kind).Distinct().Order());
        Assert.Equal(original.Document.Names.Pairs, reduction.Names.Pairs);
        Assert.Equal(original.Document.Projection!.Variables, reduction.Frozen.Variables);
        Assert.True(reduction.Renumbering is not null && reduction.Variables.MaxNumber > original.VariableCount);
        Assert.Equal(version >= 2 ? "pwmc" : null, reduction.Counting?.Task);
        Assert.Equal(version >= 2 ? new Rule("everything", "all.txt", 3) : null, reduction.Rulebook?.Table.Spans.Single().Rule);
        Assert.Equal(version >= 3, reduction.Question.HasUnreadCounterLines);
        Promises.CheckModels(Sample.Of(original), [.. reduction.Frozen.Variables], stack);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void Loading_and_saving_gives_the_same_bytes(int version)
    {
        var path = Path.Combine(Fixtures, $"version-{version}.stack");
        Assert.Equal(File.ReadAllBytes(path), Promises.Saved(SimplifiedFormula.Load(path)));
    }

    [Fact]
    public void A_stack_with_a_tree_opens_whole()
    {
        var path = Path.Combine(Fixtures, "version-3-tree.stack");
        var original = Formula.Load(Path.Combine(Fixtures, "tree.uvl"));
        var stack = SimplifiedFormula.Load(path);
        var shop = stack.OpenSession().Configure();

        Assert.Equal(JsonSerializer.Serialize(original.Features), JsonSerializer.Serialize(stack.Features));
        Assert.Equal(Preprocessor.Run(original).OpenSession().Count([]), shop.Count());
        Assert.Equal(
            "Two bags are all that it carries.",
            shop.With(shop.Features["Bag"], 3).Conflict()!.Rules[0].Description);
        Assert.Equal(File.ReadAllBytes(path), Promises.Saved(stack));
    }

    [Fact]
    public void A_stack_with_soft_clauses_opens_whole()
    {
        var path = Path.Combine(Fixtures, "version-3-weighted.stack");
        var stack = SimplifiedFormula.Load(path);

        Assert.True(stack.IsOriginal(Formula.Load(Path.Combine(Fixtures, "weighted.wcnf"))));
        Assert.Equal((3m, 6m), (stack.Solve().Cost!.Total, stack.Solve(["-2"]).Cost!.Total));
        Assert.Equal(File.ReadAllBytes(path), Promises.Saved(stack));
    }

    [Fact]
    public void A_stack_cut_anywhere_is_called_truncated() =>
        Assert.All(Enumerable.Range(1, Current.Length - 1), length => Assert.Equal(StackCodes.Truncated, Refusal(Current[..length])));

    [Fact]
    public void Any_flipped_byte_is_refused_by_name() => Assert.All(Enumerable.Range(0, Current.Length), position =>
    {
        var bytes = Current;
        bytes[position] ^= 0x10;
        Assert.Equal(position < 8 ? StackCodes.NotAStack : position < 12 ? StackCodes.NewerFormat : StackCodes.Damaged, Refusal(bytes));
    });

    [Theory]
    [InlineData("x\n1 0")]
    [InlineData("x\r1 0")]
    public void A_name_that_would_become_a_clause_is_refused(string name)
    {
        var names = new NameTable();
        names.Add(new VariableName(1, name));
        var forged = SimplifiedFormula.Load(new MemoryStream(Current)).Reduction with { Names = names };
        Assert.Equal(StackCodes.Damaged, Refusal(Promises.Saved(new SimplifiedFormula(forged, null))));
    }

    [Fact]
    public void An_unsatisfiable_answer_to_a_formula_with_no_clause_is_refused()
    {
        var decided = Preprocessor.Run(Sample.Of("1 2").ToFormula());
        Assert.Equal(
            StackCodes.ImpossibleRefutation,
            Assert.Throws<CnfException>(() => decided.Reconstruct(SolverAnswer.Parse("s UNSATISFIABLE"))).Diagnostic.Code);
    }

    private static string Refusal(byte[] bytes) =>
        Assert.Throws<CnfException>(() => SimplifiedFormula.Load(new MemoryStream(bytes))).Diagnostic.Code;
}
