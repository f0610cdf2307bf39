using CnfPrep.Formats;
using CnfPrep.Formulas;

namespace CnfPrep.Jobs;

/// <summary>A sample's products as a build hands them to code: as the words of assumptions, and as symbols.</summary>
internal sealed class SampleWords
{
    private readonly (FeatureNode Node, string Word, string Symbol)[] _features;

    public SampleWords(CnfDocument formula)
    {
        var columns = ProductTable.ColumnsOf(formula);
        var symbols = CSharpText.Identifiers(columns.Select(column => column.Name), "true", "false");
        _features = Array.ConvertAll(
            columns, node => (node, formula.Words.Spell(node.Variable, node.Name), symbols[node.Name]));
    }

    /// <summary>Each chosen feature as its constant spells it, and after one with a value, NAME=VALUE.</summary>
    public string[] Of(Model product)
    {
        var words = new List<string>();
        foreach (var (node, word, _) in _features.Where(feature => product[feature.Node.Variable]))
        {
            words.Add(word);
            if (node.Code is not null && product.ValueOf(node) is { } value)
                words.Add(new Choice(node.Name, value).ToString());
        }

        return [.. words];
    }

    /// <summary>Each is called like the feature's constant.</summary>
    public IEnumerable<string> SymbolsOf(Model product) =>
        _features.Where(feature => product[feature.Node.Variable]).Select(feature => feature.Symbol);
}
