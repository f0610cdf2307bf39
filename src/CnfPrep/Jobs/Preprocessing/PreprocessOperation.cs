using System.Diagnostics;
using CnfPrep.Engine;
using CnfPrep.Formats;
using CnfPrep.Foundation;
using CnfPrep.Questions;

namespace CnfPrep.Jobs;

/// <summary>Takes a formula from its file to its outputs, through the store when there is one.</summary>
internal sealed class PreprocessOperation
{
    private readonly PreprocessRequest _request;
    private readonly FrontEnd _frontEnd;
    private readonly MemoryStream? _stackCopy;
    private Formula? _original;
    private SimplifiedFormula? _result;

    private PreprocessOperation(PreprocessRequest request, FrontEnd frontEnd, bool keep)
    {
        _request = request;
        _frontEnd = frontEnd;
        _stackCopy = keep ? new MemoryStream() : null;
    }

    public RunNotes Notes { get; private set; } = null!;

    /// <summary>Null without a baseline.</summary>
    public ModelDiff? Diff { get; private set; }

    public bool CameFromStore { get; private set; }

    public TimeSpan Time { get; private set; }

    public Formula Original => _original ??= _frontEnd.Read(_request.Formula);

    public SimplifiedFormula Result => _result ??= SimplifiedFormula.Load(Rewound(_stackCopy!), _request.Formula.Name);

    private bool IsPassedOn => _request.Simplified is not null;

    private bool Keeps => _stackCopy is not null;

    /// <param name="request">What to do.</param>
    /// <param name="frontEnd">What to do it with.</param>
    /// <param name="keep">
    /// Whether <see cref="Original"/> and <see cref="Result"/> will be asked for. If not, the input's memory is let go
    /// early.
    /// </param>
    public static PreprocessOperation Run(PreprocessRequest request, FrontEnd frontEnd, bool keep = false)
    {
        var start = Stopwatch.GetTimestamp();
        var run = new PreprocessOperation(request, frontEnd, keep || request.Report is not null);
        run.WriteOutputs();
        run.Time = Stopwatch.GetElapsedTime(start);
        return run;
    }

    public static void Save(SimplifiedFormula result, Stream? simplified, Stream? stack, int threads)
    {
        if (simplified is not null
            && stack is not null
            && threads > 1
            && result.Statistics?.Before.Clauses > RunContext.ClausesWorthAThread)
        {
            ParallelWork.Together(() => result.Formula.Save(simplified), () => result.Save(stack));
            return;
        }

        if (stack is not null)
            result.Save(stack);
        if (simplified is not null)
            result.Formula.Save(simplified);
    }

    public void WriteReport(Stream report, ModelFinding[]? findings)
    {
        // Without the clauses that are written only for counters.
        var simplified = Result.Formula.Document with { Clauses = Result.Reduction.Clauses };
        HtmlReport.Write(
            report, Path.GetFileName(_request.Formula.Name), Notes.Statistics,
            Original.Document, simplified, Result.FatesOf, findings, Diff);
    }

    private static MemoryStream Rewound(MemoryStream stream)
    {
        stream.Position = 0;
        return stream;
    }

    private void WriteOutputs()
    {
        using var outputs = new OutputSet(_frontEnd);
        var stack = outputs.Open(_request.Stack);
        var proof = outputs.Open(_request.Proof);
        var stats = outputs.Open(_request.Stats);
        var report = outputs.Open(_request.Report);
        Diff = _request.Baseline?.CompareWith(Original, _request.Formula, _frontEnd);
        if (Diff is not null && outputs.Open(_request.Diff) is { } diff)
            JsonOutput.Write(diff, Diff);

        // Opened last, so it appears last: whoever sees the formula has its stack.
        var simplified = outputs.Open(_request.Simplified);
        if (_frontEnd.Store is { } store)
            MakeOrRestore(store, simplified, stack, proof);
        else
            Make(simplified, stack, proof);

        foreach (var warning in FindingWarnings.Of(Notes.Findings ?? [], _request.Formula.Name))
            _frontEnd.Report(warning);
        if (stats is not null)
            StatisticsJson.Write(Notes.Statistics, stats);
        if (report is not null)
            WriteReport(report, Notes.Findings);
        outputs.Commit();
    }

    private void MakeOrRestore(Store store, Stream? simplified, Stream? stack, Stream? proof)
    {
        var proofKind = proof is null ? "no proof" : _request.BinaryProof ? "binary proof" : "text proof";
        var warningKind = !_request.Strict ? "lenient" : IsPassedOn ? "strict" : "strict but for counting";
        var analysisKind = !_request.Analyzes ? "" : _request.Report is null ? "analysed" : "analysed for a report";
        var table = _request.Formula.Attributes is { } given ? $"{given.Hash} {Path.GetFileName(given.Name)}" : "";
        var kind = WeightedClauseReader.IsCalledWcnf(_request.Formula.Name) ? "preprocess weighted" : "preprocess";
        string[] causes =
        [
            kind, _request.Formula.Hash, table, proofKind, warningKind, analysisKind,
            .. _request.Formula.Circuit.Causes, "assuming", .. _request.Formula.Assumed.Select(list => list.Text),
        ];
        var options = _request.Options;
        options = options.Preserve == Preserve.Satisfiability ? options with { Preserve = Preserve.Auto } : options;
        using var notes = new MemoryStream();
        Stream?[] outputs = [simplified, _stackCopy ?? stack, proof, notes];
        Fill(causes, MakeIfPlain);
        if (stack is not null)
            _stackCopy?.WriteTo(stack);
        if (!CameFromStore)
            return;

        Notes = RunNotes.Read(Rewound(notes), _request.Formula.Name);
        _frontEnd.Warn(Notes.Warnings, _request.Strict, IsPassedOn);

        void Fill(string[] facts, Func<Stream?[], bool> make)
        {
            if (store.Fill(StoreKey.Of(options, facts), outputs, make, _frontEnd.Cancellation))
                CameFromStore = true;
        }

        // Rules record their file's name and may come from imports, and weights or a counter's lines tell the two
        // modes apart. Only reading shows either, and then the key is a longer one.
        bool MakeIfPlain(Stream?[] parts)
        {
            if (Original.Document is { Rules: null, Counting: null, Soft: null })
                return MakeParts(parts);
            var mode = Original.Document is { Counting: null, Soft: null } ? "" : _request.Options.Preserve.ToString();
            var name = Original.Document.Rules is null ? "" : Path.GetFileName(_request.Formula.Name);
            Fill(
                [.. causes, mode, name, .. Original.Imports.Select(import => $"{import.Hash} {import.Name}")],
                MakeParts);
            return false;
        }

        bool MakeParts(Stream?[] parts)
        {
            if (parts is not [var simplifiedPart, var stackPart, var proofPart, { } notesPart])
                throw new UnreachableException();
            Make(simplifiedPart, stackPart, proof is null ? null : proofPart);
            Notes.Write(notesPart, _request.Formula.Name);
            return true;
        }
    }

    private void Make(Stream? simplified, Stream? stack, Stream? proof)
    {
        var formula = Original;
        var warnings = formula.Diagnostics;
        _frontEnd.Warn(warnings, _request.Strict, IsPassedOn);
        _original = Keeps ? formula : null;

        var proofWriter = proof is null ? null : new DratWriter(proof, _request.BinaryProof);
        _result = Preprocessor.Run(
            formula, _request.Options, _frontEnd.ForEngine(_request.Formula.Name) with { Proof = proofWriter });
        proofWriter?.Flush();
        _frontEnd.Warn(_result.Diagnostics, _request.Strict, IsPassedOn);

        Notes = new RunNotes(_result.Status, _result.Statistics!, [.. warnings, .. _result.Diagnostics])
        {
            Findings = _request.Analyzes ? Analyze(_result) : null,
        };
        Save(_result, simplified, stack, _frontEnd.Threads);
    }

    private ModelFinding[] Analyze(SimplifiedFormula result)
    {
        _frontEnd.Show(_request.Formula.Name, "analysing");
        var analysis = result.OpenSession().AnalyzeRules(_frontEnd.Cancellation);
        var isForReport = _request.Report is not null;
        return new Findings(result.Reduction, [], isForReport, _frontEnd.Cancellation).Of(analysis);
    }
}
