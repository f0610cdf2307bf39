using System.Collections.Concurrent;
using CnfPrep.Foundation;

namespace CnfPrep.Formulas;

/// <summary>
/// The totals that a model has by name: that of an attribute, or else the value of a number or a quantity. Threads may
/// share it.
/// </summary>
internal sealed class TreeTotals(FeatureTree tree)
{
    private readonly ConcurrentDictionary<string, LinearForm> _known = new(StringComparer.Ordinal);

    public LinearForm this[string name] => Find(name) ?? throw Unknown(name);

    public LinearForm? Find(string name)
    {
        if (_known.TryGetValue(name, out var known))
            return known;
        if (Array.Exists(tree.Nodes, node => node.Attributes.Named(name) is not null))
            return _known.GetOrAdd(name, LinearForm.OfAttribute(name, tree.Nodes));
        return tree.NodeCalled(name) is { Code: NumberCode or CopiesCode } number
            ? _known.GetOrAdd(name, LinearForm.OfValue(number))
            : null;
    }

    private CnfException Unknown(string name)
    {
        var known = tree.Nodes.SelectMany(node => node.Attributes).Select(attribute => attribute.Name).Distinct();
        return new CnfException(
            ModelCodes.UnknownName,
            $"No attribute and no number is called '{name}'.{NearestWords.Suggestion(name, known)}");
    }
}
