using CnfPrep.Engine;
using CnfPrep.Questions;

namespace CnfPrep;

/// <summary>Shrinks formulas.</summary>
public static class Preprocessor
{
    /// <summary>Simplifies a formula, which itself stays as it is.</summary>
    /// <exception cref="CnfException">
    /// An option is wrong, or names a variable that the formula does not have.
    /// </exception>
    public static SimplifiedFormula Run(
        Formula formula, PreprocessOptions? options = null, CancellationToken cancellation = default) =>
        Run(formula, options, progress: null, cancellation);

    /// <summary>Simplifies a formula, and reports progress on the calling thread as it goes.</summary>
    /// <exception cref="CnfException">
    /// An option is wrong, or names a variable that the formula does not have.
    /// </exception>
    public static SimplifiedFormula Run(
        Formula formula, PreprocessOptions? options,
        IProgress<PreprocessProgress>? progress, CancellationToken cancellation) =>
        Run(formula, options ?? new(), new RunContext { Progress = progress, Cancellation = cancellation });

    internal static SimplifiedFormula Run(Formula formula, PreprocessOptions options, RunContext context)
    {
        ArgumentNullException.ThrowIfNull(formula);
        options.Validate();
        context.Cancellation.ThrowIfCancellationRequested();
        var source = formula.Source;
        var warnings = new List<Diagnostic>();
        var (reduction, statistics) = Simplifier.Of(formula.Document, options, context, warnings).Run(options, context);
        return new SimplifiedFormula(CostFixing.Apply(reduction, options, warnings, context.Cancellation), statistics)
        {
            Diagnostics = warnings.ConvertAll(warning => warning with { File = source }),
        };
    }
}
