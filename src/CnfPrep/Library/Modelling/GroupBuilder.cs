using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using CnfPrep.Formulas;
using CnfPrep.Foundation;
using CnfPrep.Translation;

namespace CnfPrep;

/// <summary>
/// Declares the members of a group, in their order. A feature's place is the caller's file name and line, unless others
/// are passed.
/// </summary>
/// <remarks>
/// A name that is taken, or a range that holds no value, throws <see cref="CnfException"/>. Under a copy, a feature's
/// name begins with that of the copy, as in <c>Wheel[2].Disc</c>.
/// </remarks>
[SuppressMessage("Naming", "CA1720", Justification = "They are UVL's own words.")]
public sealed class GroupBuilder
{
    private readonly FeatureModel _model;
    private readonly int _group;

    /// <param name="model">Holds the group.</param>
    /// <param name="group">Its index, or -1 for the features that stand above all others.</param>
    internal GroupBuilder(FeatureModel model, int group)
    {
        _model = model;
        _group = group;
    }

    /// <summary>Declares a feature that is only chosen or not.</summary>
    public Term Feature(string name, [CallerFilePath] string? file = null, [CallerLineNumber] int line = 0)
    {
        lock (_model)
            return Term.OfFeature(_model, Add(name, file, line));
    }

    /// <summary>Declares a feature that has a whole number while it is chosen.</summary>
    public NumberTerm Integer(
        string name,
        long min,
        long max,
        long step = 1,
        [CallerFilePath] string? file = null,
        [CallerLineNumber] int line = 0) =>
        Number(name, FeatureType.Integer, (min, max, step), file, line);

    /// <summary>
    /// Declares a feature that has a decimal number while it is chosen: the least, or so many steps above it.
    /// </summary>
    public NumberTerm Real(
        string name,
        decimal min,
        decimal max,
        decimal step,
        [CallerFilePath] string? file = null,
        [CallerLineNumber] int line = 0) =>
        Number(name, FeatureType.Real, (Fraction.Of(min), Fraction.Of(max), Fraction.Of(step)), file, line);

    /// <summary>Declares a feature with a number of copies, which is 0 while it is not chosen.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="min">The fewest copies. With 0, it may be left out even in a mandatory group.</param>
    /// <param name="max">The most.</param>
    /// <param name="eachCopy">Where copies can differ: is called with each, to declare its children and rules.</param>
    /// <param name="file">The feature's file, by default the caller's.</param>
    /// <param name="line">The feature's line, by default the caller's.</param>
    public NumberTerm Quantity(
        string name, int min, int max, Action<Term>? eachCopy = null,
        [CallerFilePath] string? file = null, [CallerLineNumber] int line = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(min);
        ArgumentOutOfRangeException.ThrowIfLessThan(max, Math.Max(1, min));
        lock (_model)
        {
            var feature = Add(name, file, line);
            if (min == 0 && _group >= 0)
                _model.AllowNoCopy(feature);
            if (eachCopy is null)
                _model.GiveNumber(feature, FeatureType.Quantity, Math.Max(1, min), max, 1);
            else
                AddCopies(feature, min, max, eachCopy);
            return NumberTerm.OfFeature(_model, feature);
        }
    }

    /// <summary>
    /// Declares a feature that has a text while it is chosen: one of those that are given, or any other.
    /// </summary>
    /// <param name="name">Its name.</param>
    /// <param name="texts">Those that rules can compare it with.</param>
    /// <param name="maxLength">That of any other text. It is needed only where a rule reads the length.</param>
    /// <param name="file">The feature's file, by default the caller's.</param>
    /// <param name="line">The feature's line, by default the caller's.</param>
    public TextTerm String(
        string name, IEnumerable<string> texts, int? maxLength = null,
        [CallerFilePath] string? file = null, [CallerLineNumber] int line = 0)
    {
        string[] known = [.. Arguments.RequireNoNull(texts).Distinct()];
        if (!known.All(text => NameLines.CanCarry(text + ".")))
            throw new ArgumentException("Each text is one line.", nameof(texts));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxLength ?? 1, nameof(maxLength));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(maxLength ?? 1, NameLines.MaxLine, nameof(maxLength));
        lock (_model)
            return Text(Add(name, file, line), known, maxLength, previous: null);
    }

    /// <summary>Declares a string that has the texts of another, and can be compared with it.</summary>
    public TextTerm String(
        string name, TextTerm like, [CallerFilePath] string? file = null, [CallerLineNumber] int line = 0)
    {
        ArgumentNullException.ThrowIfNull(like);
        _ = like.Feature.In(_model);
        lock (_model)
        {
            var last = _model.Features.Select(node => node.Code)
                .OfType<TextCode>()
                .Last(code => code.Circle == like.Code.Circle);
            return Text(Add(name, file, line), last.Known, (int?)last.Length?.Grid.Max, last);
        }
    }

    private TextTerm Text(int feature, string[] known, int? maxLength, TextCode? previous)
    {
        _model.GiveText(feature, known, maxLength, previous);
        return new TextTerm(_model, feature);
    }

    private NumberTerm Number(
        string name, FeatureType type, (Fraction Min, Fraction Max, Fraction Step) range, string? file, int line)
    {
        if (range.Step.Sign <= 0 || range.Min > range.Max)
            throw new CnfException(ModelCodes.BadRange, $"'{name}' needs a min up to its max, and a step above 0.");
        lock (_model)
        {
            var feature = Add(name, file, line);
            _model.GiveNumber(feature, type, range.Min, range.Max, range.Step);
            return NumberTerm.OfFeature(_model, feature);
        }
    }

    private void AddCopies(int owner, int min, int max, Action<Term> eachCopy)
    {
        var group = _model.AddGroup(GroupNode.Of(owner, GroupKind.Copies, _model.Features[owner].Place));
        int[] copies = [.. Enumerable.Range(1, max).Select(number => _model.AddCopy(group, number))];
        _model.GiveCopies(owner, min, copies);
        foreach (var copy in copies)
            eachCopy(Term.OfFeature(_model, copy));
    }

    private int Add(string name, string? file, int line)
    {
        name = NameLines.OfArgument(name);
        var copy = _group < 0 ? -1 : _model.Groups[_group].Parent;
        while (copy >= 0 && _model.Features[copy].Copy == 0)
            copy = _model.Features[copy].Parent;
        var whole = copy < 0 ? name : $"{_model.Features[copy].Name}.{name}";
        if (_model.Words.ContainsKey(whole))
            throw new ArgumentException($"'{whole}' is the name of a number.", nameof(name));
        var feature = _model.Add(whole, _group, Rules.PlaceOf(file, line));
        _model.Change(feature, node => node with { DeclaredName = copy < 0 ? null : name });
        return feature;
    }
}
