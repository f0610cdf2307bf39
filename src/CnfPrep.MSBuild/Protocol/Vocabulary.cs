// The words that the tasks and the tool exchange. Both compile this folder; nothing in it is public.
namespace CnfPrep.MSBuild.Protocol;

/// <summary>The first field of each line in a job file, with the fields that follow it.</summary>
internal static class JobLine
{
    /// <summary>The tool's hidden command.</summary>
    public const string Command = "run-job";

    /// <summary>Another, which only shows that the tool starts: it exits with <see cref="StartCheckAnswer"/>.</summary>
    public const string StartCheck = "check-start";

    public const int StartCheckAnswer = 42;

    /// <summary>The variable that names the job file, since MSBuild rewrites command lines.</summary>
    public const string PathVariable = "CNFPREP_JOB";

    public const string Version = "1";

    /// <summary>Version, the build's process id, threads, the store's folder, the store's size limit.</summary>
    public const string Header = "job";

    /// <summary>A <see cref="StepKind"/> and the file that errors with no file of their own belong to.</summary>
    public const string Step = "step";

    /// <summary>A metadata name and a value. A list has a line for each item.</summary>
    public const string Setting = "setting";

    /// <summary>A <see cref="Role"/>, a path and the SHA-256 of the file.</summary>
    public const string Input = "input";

    /// <summary>A <see cref="Role"/> and a path.</summary>
    public const string Output = "output";
}

/// <summary>
/// A line that the tool prints is <see cref="Mark"/>, a step's index, one of these words and its fields.
/// </summary>
internal static class ReplyLine
{
    public const string Mark = "cnfprep-reply";

    /// <summary>Code, file, line, column, message.</summary>
    public const string Error = "error";

    /// <summary>As an error. It follows from the inputs, so it is shown again when the step is skipped.</summary>
    public const string Warning = "warning";

    /// <summary>As an error. A warning about this run only.</summary>
    public const string PassingWarning = "passing-warning";

    /// <summary>As an error, with no code. It tells of input that was completed or passed over.</summary>
    public const string Note = "note";

    /// <summary>A <see cref="Fact"/> and its value.</summary>
    public const string Fact = "fact";

    /// <summary>
    /// A file that the formula imports: its path from the formula's folder, and the SHA-256 of what was read.
    /// </summary>
    public const string Import = "import";

    /// <summary>What a long step is doing, and for how long it has run.</summary>
    public const string Progress = "progress";

    /// <summary>The step succeeded: an <see cref="Origin"/> and a line for the log.</summary>
    public const string Done = "done";
}

internal static class StepKind
{
    public const string Preprocess = "preprocess";
    public const string Generate = "generate";
    public const string Sample = "sample";
    public const string Results = "results";
    public const string Solve = "solve";
    public const string Reconstruct = "reconstruct";
}

internal static class Origin
{
    public const string Ran = "ran";
    public const string Store = "store";
}

/// <summary>What a file is to its step.</summary>
internal static class Role
{
    public const string Formula = "formula";
    public const string FreezeFile = "freeze file";
    public const string Attributes = "table of attributes";
    public const string Simplified = "simplified formula";
    public const string Stack = "stack";
    public const string Proof = "proof";
    public const string Stats = "statistics";
    public const string Report = "report";
    public const string Class = "class";
    public const string Baseline = "baseline";
    public const string BaselineAttributes = "baseline's table of attributes";
    public const string Diff = "diff";
    public const string EarlierSample = "earlier sample";
    public const string SampleJson = "sample";
    public const string SampleCsv = "sample in CSV";

    /// <summary>A line for each product, with its features and its symbols for the compiler.</summary>
    public const string SampleItems = "sample's items";
    public const string Map = "map";
    public const string Reference = "reference";
    public const string ReferenceMap = "reference's map";
    public const string Witness = "witness";
    public const string Waveform = "waveform";

    /// <summary>A line for each <see cref="CheckRecord"/> of a build.</summary>
    public const string Checks = "list of checks";

    /// <summary>With a number after it, since there may be several.</summary>
    public const string Results = "results";
    public const string Answer = "answer";
    public const string SolverProof = "solver's proof";
    public const string Model = "model";
    public const string Refutation = "refutation";
    public const string Lrat = "refutation in LRAT";
}

internal static class Fact
{
    /// <summary>Satisfiable, Unsatisfiable or Unknown.</summary>
    public const string Status = "status";

    /// <summary>Why the status can be believed, such as an <see cref="EvidenceWord"/>.</summary>
    public const string Evidence = "evidence";

    /// <summary>A model's values by name, cut to a length that suits an error message.</summary>
    public const string Example = "example";

    /// <summary>Lines that name the rules which leave no model; or nothing.</summary>
    public const string Reasons = "reasons";

    /// <summary>The cost of a weighted formula's model, or the total of the first goal; or nothing.</summary>
    public const string Total = "total";

    /// <summary>Whether that and any further goals are proved best; or nothing.</summary>
    public const string Optimal = "optimal";

    /// <summary>
    /// Of the products that the baseline has and the model does not: a file's path from the formula's folder, a line
    /// and a message, as <see cref="Fields"/>. It is missing if there are none.
    /// </summary>
    public const string Lost = "lost";

    /// <summary>The same for those that only the model has.</summary>
    public const string Gained = "gained";

    /// <summary>
    /// For a circuit, a line of <see cref="Fields"/> for each property: its name, its status or nothing if it was left
    /// to another shard, its verdict in words, and a counterexample.
    /// </summary>
    public const string Properties = "properties";

    /// <summary>Why an unsatisfiable answer means nothing; or nothing.</summary>
    public const string Vacuity = "vacuity";

    /// <summary>Why the work ended early, so that another run may get further; or nothing.</summary>
    public const string CutShort = "cut short";
}

/// <summary>Those of the engine's grounds for a status that the tasks tell apart.</summary>
internal static class EvidenceWord
{
    public const string SolversWord = nameof(SolversWord);
    public const string Checked = nameof(Checked);
}
