using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace SpannerVerify.Solving;

/// <summary>
/// A DIMACS solver in a process of its own, started without a shell. It reads the formula on standard input, and
/// answers as in the SAT competitions. A model is checked; a claim that there is none is trusted.
/// </summary>
internal sealed class OutsideSolver(string program, Cnf cnf) : ISatSolver
{
    private const int ExecuteAccess = 1;

    /// <summary>The full path of cadical or kissat, if either is on PATH.</summary>
    public static string? Installed => OnPath("cadical") ?? OnPath("kissat");

    /// <summary>The full path for a path, a name on PATH, or <c>auto</c>.</summary>
    public static string Locate(string name)
    {
        if (name == "auto")
        {
            return Installed ?? throw new InputException(
                "neither cadical nor kissat is on PATH; install one, or name another solver");
        }

        string? path = Path.GetFileName(name) == name ? OnPath(name) : name;
        if (!File.Exists(path))
            throw new InputException($"the solver '{name}' was not found");
        if (!IsExecutable(path))
            throw new InputException($"the solver '{name}' is not executable");
        return Path.GetFullPath(path);
    }

    public bool[]? Solve(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        using var process = Start();
        try
        {
            using var stop = cancellation.Register(() => process.Kill(entireProcessTree: true));
            var output = process.StandardOutput.ReadToEndAsync(cancellation);
            var error = process.StandardError.ReadToEndAsync(cancellation);
            bool readAll = Feed(process);
            process.WaitForExit();
            string text = output.WaitAsync(cancellation).GetAwaiter().GetResult();
            string[] lines = text.Split('\n', StringSplitOptions.TrimEntries);
            cancellation.ThrowIfCancellationRequested();
            string[] answers = [.. Tagged(lines, 's').Select(line => line.Trim())];
            return (answers, process.ExitCode) switch
            {
                ([_, _, ..], _) => throw Refused($"gave more than one answer: {string.Join(", ", answers.Take(3))}"),
                (["UNSATISFIABLE"], 10) or (["SATISFIABLE"], 20) =>
                    throw Refused($"answered {answers[0]}, which its exit code {process.ExitCode} contradicts"),
                (["UNSATISFIABLE"], _) when Tagged(lines, 'v').Any() =>
                    throw Refused("answered UNSATISFIABLE, and yet gave values"),
                (["UNSATISFIABLE"], 0 or 20) when readAll => null,
                (["SATISFIABLE"], 0 or 10) => Model(lines),
                _ => throw NoAnswer(process.ExitCode, error),
            };
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }

    public void Dispose()
    {
    }

    /// <summary>The rest of each line whose first word is that letter.</summary>
    private static IEnumerable<string> Tagged(string[] lines, char tag) =>
        lines.Where(line => line is [var first, ' ' or '\t', ..] && first == tag).Select(line => line[2..]);

    private static string FirstLine(Task<string> text) =>
        text.Wait(1000) ? string.Concat(text.Result.TakeWhile(c => c != '\n').Take(200)) : "";

    private static string? OnPath(string name) => (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator)
        .Where(Path.IsPathRooted)
        .SelectMany(folder => new[] { Path.Combine(folder, name), Path.Combine(folder, name + ".exe") })
        .FirstOrDefault(IsExecutable);

    // The mode alone does not say whether this user may run it, or whether its file system allows that.
    private static bool IsExecutable(string path) => File.Exists(path)
        && (OperatingSystem.IsWindows() || Access(Encoding.UTF8.GetBytes(path + '\0'), ExecuteAccess) == 0);

    [DllImport("libc", EntryPoint = "access")]
    private static extern int Access(byte[] path, int mode);

    private Process Start()
    {
        // With setpriv the kernel ends the solver even when we are killed outright.
        var info = OperatingSystem.IsLinux() && OnPath("setpriv") is { } setpriv
            ? new ProcessStartInfo(setpriv, ["--pdeathsig", "KILL", "--", program])
            : new ProcessStartInfo(program);
        info.RedirectStandardInput = true;
        info.RedirectStandardOutput = true;
        info.RedirectStandardError = true;
        try
        {
            return Process.Start(info)!;
        }
        catch (Win32Exception exception)
        {
            throw Refused($"cannot be started: {exception.Message}");
        }
    }

    private bool Feed(Process process)
    {
        try
        {
            using var input = new StreamWriter(process.StandardInput.BaseStream, bufferSize: 1 << 16);
            cnf.WriteDimacs(input, []);
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }

    private InputException NoAnswer(int exitCode, Task<string> error) =>
        Refused($"gave no answer, and ended with code {exitCode}. {FirstLine(error)}".TrimEnd());

    private InputException Refused(string fault) => new($"the solver '{program}' {fault}");

    private bool[] Model(string[] lines)
    {
        bool[] values = new bool[cnf.Variables + 1];
        foreach (string word in Tagged(lines, 'v').SelectMany(line => line.Split(' ')))
        {
            // A negative literal does not parse, which leaves its variable false.
            bool isPositive = int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int variable);
            if (isPositive && variable < values.Length)
                values[variable] = true;
        }

        if (!cnf.IsSatisfiedBy(values))
            throw Refused("gave values that do not satisfy the formula");
        return values;
    }
}
