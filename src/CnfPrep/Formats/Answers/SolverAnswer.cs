using System.Text;
using CnfPrep.Formats;
using CnfPrep.Formulas;
using CnfPrep.Foundation;

namespace CnfPrep;

/// <summary>What a SAT solver said about a formula. Nothing in it has been checked against one yet.</summary>
public sealed class SolverAnswer
{
    internal SolverAnswer(SolveStatus? status, IReadOnlyList<int[]> models, string? source = null)
    {
        Status = status ?? SolveStatus.Unknown;
        HasStatus = status is not null;
        Models = models;
        Source = source;
    }

    /// <summary>The solver's word. It is <see cref="SolveStatus.Unknown"/> when the solver gave none.</summary>
    public SolveStatus Status { get; }

    /// <summary>False where the solver said nothing at all, not even "unknown".</summary>
    internal bool HasStatus { get; }

    /// <summary>
    /// Whether it was read by the original's names, so that it is no answer for a simplified formula.
    /// </summary>
    internal bool IsByName { get; init; }

    /// <summary>Each may be partial, but holds no variable twice. Empty when the status came with no model.</summary>
    internal IReadOnlyList<int[]> Models { get; }

    /// <summary>
    /// One for each model, where those are given by the names of a feature model; and otherwise none.
    /// </summary>
    internal IReadOnlyList<Order> Orders { get; init; } = [];

    /// <summary>Null unless it is a MaxSAT solver's.</summary>
    internal CostClaim? Claim { get; init; }

    /// <summary>The file's name, for diagnostics.</summary>
    internal string? Source { get; }

    internal static SolverAnswer Of(IReadOnlyList<Order> orders, string? source) =>
        new(SolveStatus.Satisfiable, [.. orders.Select(order => order.Literals)], source)
        {
            IsByName = true,
            Orders = orders,
        };

    /// <summary>
    /// Reads a solver's output in the competition's form, in MiniSat's, Glucose's or Z3's, or in our JSON.
    /// </summary>
    /// <exception cref="CnfException">The answer is malformed or contradicts itself.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static SolverAnswer Load(string path, CancellationToken cancellation = default)
    {
        using var stream = Input.OpenFile(path);
        return Load(stream, path, cancellation);
    }

    /// <summary>Reads a solver's output to the end of a stream, which need not be seekable and stays open.</summary>
    /// <param name="stream">The output.</param>
    /// <param name="name">What diagnostics call the stream.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <exception cref="CnfException">The answer is malformed or contradicts itself.</exception>
    public static SolverAnswer Load(Stream stream, string? name = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return AnswerSource.Read(stream, name, words: null, cancellation);
    }

    /// <summary>Reads a solver's output from a string.</summary>
    /// <exception cref="CnfException">The answer is malformed or contradicts itself.</exception>
    public static SolverAnswer Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Load(new MemoryStream(Encoding.UTF8.GetBytes(text)));
    }

    /// <summary>
    /// A satisfiable answer whose model makes these literals true. Variables left out count as false.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">A literal is 0, or its variable is past the limit.</exception>
    /// <exception cref="CnfException">A literal and its negation are both given.</exception>
    public static SolverAnswer FromLiterals(IEnumerable<int> literals)
    {
        ArgumentNullException.ThrowIfNull(literals);
        var collector = new ModelCollector();
        foreach (var literal in literals)
        {
            Arguments.RequireLiterals([literal], nameof(literals));
            if (!collector.TryAdd(literal))
            {
                throw new CnfException(
                    AnswerCodes.Contradiction, FormattableString.Invariant(ModelCollector.Contradiction(literal)));
            }
        }

        collector.TryAdd(0);
        return new SolverAnswer(SolveStatus.Satisfiable, collector.Models);
    }
}
