using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Translation;

namespace CnfPrep;

/// <summary>
/// The text of a string feature in one <see cref="Rules"/>. A rule that reads it applies only while the feature is
/// chosen.
/// </summary>
public sealed class TextTerm
{
    private readonly FeatureModel _model;
    private readonly int _feature;

    internal TextTerm(FeatureModel model, int feature)
    {
        _model = model;
        _feature = feature;
        Code = (TextCode)model.Features[feature].Code!;
    }

    /// <summary>The feature that holds it, as the term that it is chosen.</summary>
    public Term Feature => Term.OfFeature(_model, _feature);

    /// <summary>The number of its characters.</summary>
    /// <exception cref="InvalidOperationException">It was declared without a greatest length.</exception>
    public NumberTerm Length
    {
        get
        {
            if (Code.Length is null)
                throw new InvalidOperationException("Declare the string with a maxLength to speak of its length.");
            lock (_model)
                return new NumberTerm(_model, new FeatureTerms(_model).Length(_feature));
        }
    }

    internal TextCode Code { get; }

    /// <summary>It is this text.</summary>
    /// <exception cref="ArgumentException">The text is none of those that it was declared with.</exception>
    public Term Is(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        if (!Code.IsKnown(text))
        {
            throw new ArgumentException(
                $"The string was not declared with '{text}'.{NearestWords.Suggestion(text, Code.Known)}", nameof(text));
        }

        lock (_model)
            return Feature & new Term(_model, new FeatureTerms(_model).HasText(_feature, text));
    }

    /// <summary>Both have the same text.</summary>
    /// <exception cref="ArgumentException">Neither was declared like the other, or like a third.</exception>
    public Term Is(TextTerm other)
    {
        ArgumentNullException.ThrowIfNull(other);
        if (Term.OwnerOf(_model, other._model) != _model || other.Code.Circle != Code.Circle)
            throw new ArgumentException("Declare one string like the other to compare them.", nameof(other));
        lock (_model)
        {
            return Feature & other.Feature & new Term(
                _model, new FeatureTerms(_model).HaveSameText(_feature, other._feature));
        }
    }
}
