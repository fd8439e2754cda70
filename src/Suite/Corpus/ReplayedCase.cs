using System.Diagnostics;
using System.Globalization;
using System.Xml.Linq;
using SpannerVerify.Constructions;
using SpannerVerify.Formats;

namespace SpannerVerify.Suite;

/// <summary>A corpus case, computed again.</summary>
public sealed class ReplayedCase
{
    private ReplayedCase(string file, string why, string expected, string? actual, TimeSpan time) =>
        (File, Why, Expected, Actual, Time) = (file, why, expected, actual, time);

    /// <summary>The case's file.</summary>
    public string File { get; }

    /// <summary>Why it is in the corpus.</summary>
    public string Why { get; }

    /// <summary>The stored answer.</summary>
    public string Expected { get; }

    /// <summary>The answer now, or the error that took its place. Null when the replay was stopped first.</summary>
    public string? Actual { get; }

    /// <summary>How long it took.</summary>
    public TimeSpan Time { get; }

    /// <summary>Whether the two answers are the same.</summary>
    public bool Passed => Expected == Actual;

    /// <summary>Replays one file. Whatever goes wrong becomes its actual answer.</summary>
    public static ReplayedCase Of(string file, CancellationToken cancellation = default)
    {
        var clock = Stopwatch.StartNew();
        var (why, expected) = ("", "a readable case");
        string? actual;
        try
        {
            actual = StoredFile.Read(file, "case", (StoredCase stored) =>
            {
                (why, expected) = (stored.Why, stored.Expected);
                return cancellation.IsCancellationRequested ? null : stored.Actual(cancellation);
            });
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // A regression may show as any exception, and must not hide the other cases.
            actual = $"error: {exception.Message}";
        }

        return new ReplayedCase(file, why, expected, cancellation.IsCancellationRequested && actual != expected ? null : actual, clock.Elapsed);
    }

    /// <summary>Writes results as JUnit XML.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void WriteJUnit(IReadOnlyList<ReplayedCase> cases, string path) => AtomicFile.Write(path, new XDocument(new XElement(
        "testsuite",
        new XAttribute("name", "corpus"),
        new XAttribute("tests", cases.Count),
        new XAttribute("failures", cases.Count(one => one is { Passed: false, Actual: not null })),
        new XAttribute("skipped", cases.Count(one => one.Actual is null)),
        cases.Select(one => new XElement(
            "testcase",
            new XAttribute("classname", "corpus"),
            new XAttribute("name", XmlText.Legal(Path.GetFileName(one.File))),
            new XAttribute("time", one.Time.TotalSeconds.ToString("F3", CultureInfo.InvariantCulture)),
            one.Passed ? null : one.Actual is null ? new XElement("skipped")
                : new XElement(
                "failure", new XAttribute("message", XmlText.Legal($"expected {one.Expected}, but got {one.Actual}")), XmlText.Legal(one.Why)))))).Save);
}
