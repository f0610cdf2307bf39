using System.Numerics;
using CnfPrep.Engine;
using CnfPrep.Formats;
using CnfPrep.Formulas;

namespace CnfPrep.Questions;

/// <summary>The products of one version that another does not have.</summary>
internal sealed class OneWayDifference
{
    private readonly ModelVersion _own;
    private readonly ModelVersion _other;
    private readonly JointFormula _joint;
    private readonly MissingProduct _search;
    private readonly CancellationToken _cancellation;

    public OneWayDifference(ModelVersion own, ModelVersion other, CancellationToken cancellation)
    {
        _own = own;
        _other = other;
        _cancellation = cancellation;
        _joint = new JointFormula(own, other, cancellation);
        _search = new MissingProduct(_joint, cancellation);
    }

    /// <summary>The concrete features that the other version lacks.</summary>
    public FeatureNode[] Lacked => _joint.Lacked;

    /// <summary>For each feature, whether every product has it or none. With no product, none has any.</summary>
    public bool?[] Forced(FeatureNode[] features) =>
        _search.Forced(Array.ConvertAll(features, node => node.Variable))
            ?? Array.ConvertAll(features, _ => (bool?)false);

    /// <param name="countSteps">The most that counting may take.</param>
    /// <returns>Null if there are none.</returns>
    public ProductChange? Find(long countSteps)
    {
        if (_search.Find() is not { } isTrue)
            return null;
        var model = new Model(_own.Formula.VariableCount, _own.Formula.Names);
        for (var variable = 1; variable <= model.VariableCount; variable++)
            model.MakeTrue(isTrue(variable) ? variable : -variable);
        ModelCheck.Verify(_own.Formula, model, source: null, " This is a bug in CnfPrep's comparison.");
        var texts = _joint.Texts.Where(text => isTrue(text.Variable));
        model.Showing(texts.Select(text => Assumption.Of(text.Feature, text.Text)));

        var lacked = Array.FindAll(Lacked, node => model[node.Variable]);
        var rules = lacked.Length > 0 ? [] : RulesAgainst(model, isTrue);
        return new ProductChange(model, rules, Array.ConvertAll(lacked, node => node.Name), Count(countSteps));
    }

    /// <summary>It also shows that the other version does not have the product.</summary>
    private Rule[] RulesAgainst(Model product, Func<int, bool> isTrue)
    {
        var rulebook = Rulebook.Of(_other.Formula);
        foreach (var (name, node) in _other.Features.Where(entry => entry.Value.Code is NumberCode))
        {
            if (_own.Match(name, node) is { } own
                && !(own.IsAbstract && node.IsAbstract)
                && product.ValueOf(own) is { } value
                && Assumption.Of(node, value).IsOutOfRange)
            {
                return [.. ReasonDetails.RangeOf(node, rulebook)];
            }
        }

        var variables = _other.ConcreteBeside(_own).Variables;
        var choices = Array.ConvertAll(variables, variable => isTrue(_joint.Moved(variable)) ? variable : -variable);
        if (new ModelCompletion(_other.Formula, _cancellation).Extend(choices) is not null)
            throw ReconstructionCheck.Failure();
        return rulebook is null ? [] : ReasonFinder.Find(rulebook, choices, _cancellation).Rules;
    }

    private BigInteger? Count(long steps)
    {
        if (steps == 0)
            return null;
        var shared = _joint.Given.Copy();
        shared.AddAll(_joint.Demands);
        foreach (var node in Lacked)
            shared.Add([-node.Variable]);

        // Definitions change no count, so the own products need them only where they tell more texts apart.
        var all = _joint.Texts.Count == 0 ? CountOf(_joint.Concrete.Counted) : CountOf(Over(_joint.Given));
        return all is null ? null : all - CountOf(Over(shared));

        CnfDocument Over(ClauseList clauses)
        {
            int[] counted = [.. _joint.Concrete.Variables.Concat(_joint.Texts.Select(text => text.Variable)).Order()];
            var isDecided = _joint.Concrete.DecideAll && _joint.Open.Count == 0;
            return new CnfDocument(
                clauses, _joint.VariableCount, new NameTable(), isDecided ? null : new(counted, null));
        }

        BigInteger? CountOf(CnfDocument formula) => CompiledCount.Of(
            CountQuestion.Of(formula, source: null).Formula, Givens.None, [], new() { Steps = steps }, _cancellation)
                .Models;
    }
}
