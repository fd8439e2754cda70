using System.Diagnostics;
using System.Globalization;

namespace SpannerVerify.Benchmarks;

/// <summary>Times whole processes, start-up included, since that is what a user waits for.</summary>
internal static class Bench
{
    public const string Program = "out/tool/spannerverify";

    /// <summary>An environment variable, or null if it is unset or empty.</summary>
    public static string? Setting(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    public static string CorpusLine(string name) => $"corpus/graphs/line/{name}.edges";

    public static Measured Tool(params string[] args) => Run([Program, .. args, "--json"]);

    public static Measured Build(string file, params string[] args) => Tool(["build", .. args, "-o", file]);

    public static Measured Median(int runs, params string[] args) => Median(runs, () => Tool(args));

    public static Measured Median(int runs, Func<Measured> measure) =>
        Measured.Median([.. Enumerable.Range(0, runs).Select(_ => measure())]);

    public static Process Start(string program, string[] args) => Process.Start(new ProcessStartInfo(program, args)
    {
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    })!;

    public static Measured Run(string[] command, string input = "")
    {
        const string memoryFile = "out/peak-memory";
        var clock = Stopwatch.StartNew();
        using var process = Start("time", ["-q", "-f", "%M", "-o", memoryFile, .. command]);
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();
        if (process.ExitCode != 0 && output.Result.Length == 0)
            throw new InvalidOperationException($"{string.Join(' ', command)} failed: {error.Result}");
        double megabytes = double.Parse(File.ReadAllText(memoryFile), CultureInfo.InvariantCulture) / 1024;
        return new Measured(clock.Elapsed.TotalSeconds, megabytes, output.Result);
    }
}
