using System.Diagnostics;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using SpannerVerify.Cli.Output;
using SpannerVerify.Suite.Proofs;

namespace SpannerVerify.Cli.Commands;

/// <summary>
/// One run's streams and clock. Results go to the output; warnings, progress and errors go to the error stream.
/// </summary>
internal sealed class Session(TextWriter output, TextWriter error, bool errorIsTerminal, CancellationToken interrupt)
    : IProgress<CheckProgress>, IDisposable
{
    private const string ClearLine = "\r\u001b[K";

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly List<string> warnings = [];
    private readonly List<string> saved = [];
    private readonly Lock gate = new();
    private int warningsShown;
    private double nextProgress;
    private bool progressShown;
    private bool finished;

    public CancellationToken Interrupt => interrupt;

    /// <summary>Fires a moment after the time limit or Ctrl-C. It ends the steps that have no partial result.</summary>
    public CancellationToken Overtime { get; set; }

    /// <summary>What the problem that was read can lose. Null where that was not counted.</summary>
    public Stake? Stake { get; set; }

    public TimeSpan Elapsed => clock.Elapsed;

    /// <summary>When set, the result's lines go to the error stream, so that the output holds the file alone.</summary>
    public bool OutputHoldsAFile { get; set; }

    /// <summary>
    /// Whether a file that was asked for is missing, which the exit code must tell whatever the verdict.
    /// </summary>
    public bool LostAFile { get; private set; }

    /// <summary>Held back until the input is known to be good, so that bad input gets one message only.</summary>
    public void Warn(Phrase message)
    {
        lock (gate)
            warnings.Add(message.ForCommandLine);
    }

    /// <summary>
    /// Writes a file after the work. A failure must not cost the result, so it is only a warning until the exit code.
    /// </summary>
    public bool TryWrite(string what, Action write)
    {
        try
        {
            write();
            return true;
        }
        catch (InputException exception) when (exception.Kind != ErrorKind.Contradiction)
        {
            Lost(what, exception);
            return false;
        }
    }

    /// <summary>Notes a failed write. One that is tried again and again is told once.</summary>
    public void Lost(string what, InputException cause)
    {
        string message = $"the {what} was not saved: {cause.Text.ForCommandLine}";
        lock (gate)
        {
            LostAFile = true;
            if (!warnings.Contains(message))
                warnings.Add(message);
        }
    }

    public CertificateNotices CertificateNotices => new(cause => Lost("certificate", cause), text => Warn(text));

    /// <summary>Names a corpus case after the result.</summary>
    public void Wrote(string file) => saved.Add(file);

    public void Report(CheckProgress value)
    {
        string worst = value.WorstLoss is { } loss ? $", worst loss so far {loss}" : "";
        Progress($"searching {value.Failures} of up to {value.MaxFailures} failures, {value.Steps:N0} steps{worst}");
    }

    /// <summary>Shows a fixed line every second until it is disposed, for work that has no steps to count.</summary>
    public IDisposable Working(string activity) =>
        new Timer(_ => Progress(activity), null, TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(1));

    public void Print(JsonObject result)
    {
        Finish(showWarnings: true);
        if (saved.Count > 0)
            result["saved"] = JsonFields.Texts(saved);
        result["warnings"] = JsonFields.Texts(warnings);
        result["seconds"] = Math.Round(Elapsed.TotalSeconds, 3);
        var options = new JsonSerializerOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        output.WriteLine(result.ToJsonString(options));
    }

    public void Print(IEnumerable<string> lines)
    {
        Finish(showWarnings: true);
        var target = OutputHoldsAFile ? error : output;
        foreach (string line in lines.Concat(saved.Select(file => $"Saved: {file}")))
            target.WriteLine(Inert(line));
    }

    public int Fail(string message, ExitCode code)
    {
        Finish(showWarnings: false);
        error.WriteLine($"error: {Inert(message)}");
        return (int)code;
    }

    public void Dispose() => Finish(showWarnings: false);

    // Ids and labels come from files, and must not steer the terminal or forge a line of output.
    private static string Inert(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) ? $"\\u{(int)c:x4}" : c.ToString()));

    private void Progress(string text)
    {
        lock (gate)
        {
            double seconds = Elapsed.TotalSeconds;
            if (finished || seconds < nextProgress)
                return;
            ShowWarnings();
            string line = $"{seconds:F0} s: {text}";
            error.Write(errorIsTerminal ? ClearLine + line : line + error.NewLine);
            progressShown = errorIsTerminal;

            // A log gets fewer lines the longer the run.
            nextProgress = errorIsTerminal ? 0 : seconds + Math.Min(seconds, 60);
        }
    }

    private void Finish(bool showWarnings)
    {
        lock (gate)
        {
            error.Write(progressShown ? ClearLine : "");
            finished = true;
            progressShown = false;
            if (showWarnings)
                ShowWarnings();
        }
    }

    private void ShowWarnings()
    {
        for (; warningsShown < warnings.Count; warningsShown++)
            error.WriteLine($"{(progressShown ? ClearLine : "")}warning: {Inert(warnings[warningsShown])}");
    }
}
