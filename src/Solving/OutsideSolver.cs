using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using SpannerVerify.Constructions;

namespace SpannerVerify.Solving;

/// <summary>
/// A DIMACS solver in a process of its own, started without a shell. It reads the formula on standard input, and answers as in the
/// SAT competitions. A model is checked; a claim that there is none is trusted.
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
            return Installed ?? throw new InputException("neither cadical nor kissat is on PATH; install one, or name another solver");
        string? path = Path.GetFileName(name) == name ? OnPath(name) : name;
        if (!File.Exists(path))
            throw new InputException($"the solver '{name}' was not found");
        return IsExecutable(path) ? Path.GetFullPath(path) : throw new InputException($"the solver '{name}' is not executable");
    }

    public bool[]? Solve(CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        using var process = Start();
        try
        {
            using var stop = cancellation.Register(() => process.Kill(entireProcessTree: true));
            var (output, error) = (process.StandardOutput.ReadToEndAsync(cancellation), process.StandardError.ReadToEndAsync(cancellation));
            bool readAll = Feed(process);
            process.WaitForExit();
            string[] lines = output.WaitAsync(cancellation).GetAwaiter().GetResult().Split('\n', StringSplitOptions.TrimEntries);
            cancellation.ThrowIfCancellationRequested();
            return (Array.FindAll(lines, line => line.StartsWith("s ", StringComparison.Ordinal)), process.ExitCode) switch
            {
                (["s UNSATISFIABLE"], 0 or 20) when readAll => null,
                (["s SATISFIABLE"], 0 or 10) => Model(lines),
                _ => throw new InputException($"the solver '{program}' gave no answer, and ended with code {process.ExitCode}. {FirstLine(error)}".TrimEnd()),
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

    private static string FirstLine(Task<string> text) => text.Wait(1000) ? string.Concat(text.Result.TakeWhile(c => c != '\n').Take(200)) : "";

    private static string? OnPath(string name) => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Where(Path.IsPathRooted)
        .SelectMany(folder => new[] { Path.Combine(folder, name), Path.Combine(folder, name + ".exe") })
        .FirstOrDefault(IsExecutable);

    // The mode alone does not say whether this user may run it, or whether its file system allows that.
    private static bool IsExecutable(string path) =>
        File.Exists(path) && (OperatingSystem.IsWindows() || Access(Encoding.UTF8.GetBytes(path + '\0'), ExecuteAccess) == 0);

    [DllImport("libc", EntryPoint = "access")]
    private static extern int Access(byte[] path, int mode);

    private Process Start()
    {
        // With setpriv the kernel ends the solver even when we are killed outright.
        var info = OperatingSystem.IsLinux() && OnPath("setpriv") is { } setpriv
            ? new ProcessStartInfo(setpriv, ["--pdeathsig", "KILL", "--", program])
            : new ProcessStartInfo(program);
        info.RedirectStandardInput = info.RedirectStandardOutput = info.RedirectStandardError = true;
        try
        {
            return Process.Start(info)!;
        }
        catch (Win32Exception exception)
        {
            throw new InputException($"the solver '{program}' cannot be started: {exception.Message}");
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

    private bool[] Model(string[] lines)
    {
        bool[] values = new bool[cnf.Variables + 1];
        foreach (string word in lines.Where(line => line.StartsWith("v ", StringComparison.Ordinal)).SelectMany(line => line.Split(' ')))
        {
            if (int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int variable) && variable < values.Length)
                values[variable] = true;
        }

        return cnf.IsSatisfiedBy(values) ? values : throw new InputException($"the solver '{program}' gave values that do not satisfy the formula");
    }
}
