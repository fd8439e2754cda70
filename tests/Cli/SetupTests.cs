using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Loader;
using System.Runtime.Versioning;
using SpannerVerify.Solving;

namespace SpannerVerify.Tests;

/// <summary>Machines and hosts that are set up in other ways than ours.</summary>
[Parallelizable]
[Platform("Linux")]
[SupportedOSPlatform("linux")]
public class SetupTests : Scratch
{
    private const string Verify = "verify g.edges --line --theta 9";

    [SetUp]
    public void SaveGraph() => Save("g.edges", "0 1\n1 2\n2 3\n");

    [Test]
    public void Z3_WorksBesideAHostsResolver([Values] bool hostIsFirst)
    {
        // A context of its own has a binding that nothing has touched.
        var host = new AssemblyLoadContext("host");
        var binding = host.LoadFromAssemblyPath(Path.Combine(AppContext.BaseDirectory, "Microsoft.Z3.dll"));
        var session =
            host.LoadFromAssemblyPath(typeof(Z3Session).Assembly.Location).GetType(typeof(Z3Session).FullName);
        Action[] steps =
        [
            () => NativeLibrary.SetDllImportResolver(binding, (_, _, _) => IntPtr.Zero),
            () => ((IDisposable)Activator.CreateInstance(session)).Dispose(),
        ];
        foreach (var step in hostIsFirst ? steps : steps.Reverse())
            Assert.That(step, Throws.Nothing);
    }

    [Test]
    public void Z3_IsFoundUnderAVersionedName([Values("libz3.so.4.15", "libz3.so.5.1.0.0")] string name)
    {
        Z3Session.Require();
        var modules = Process.GetCurrentProcess().Modules.Cast<ProcessModule>();
        var z3 = modules.First(module => module.ModuleName.StartsWith("libz3", StringComparison.Ordinal));
        File.CreateSymbolicLink(PathOf(name), z3.FileName);

        // The loader gives up on a name at the first broken file, so these hide the installed library.
        Save("libz3.so", "");
        Save("libz3.so.4", "");
        var run = Tool.Shell(
            Folder, $"unset SPANNERVERIFY_Z3; LD_LIBRARY_PATH=$PWD LD_DEBUG=files tool {Verify} --engine z3");
        Assert.That(run.Output, Does.StartWith("proved"));
        Assert.That(run.Error, Does.Contain(name));
    }

    [Test]
    public void MissingZ3_NamesThePathThatFailed_AndSeveralSystems() => Assert.That(
        Tool.Shell(Folder, $"SPANNERVERIFY_Z3=/no/such.so tool {Verify} --engine z3").Error,
        Does.Contain("/no/such.so").And.Contain("Debian").And.Contain("Fedora").And.Contain("Homebrew"));

    [Test]
    public void Solver_ThatIsNotExecutable_IsPassedOver()
    {
        var run = Tool.Shell(Folder, $"""
            mkdir first second
            touch first/cadical
            printf '#!/bin/sh\ncat >asked\necho s UNSATISFIABLE\n' >second/cadical
            chmod +x second/cadical
            PATH=$PWD/first:$PWD/second:$PATH tool verify g.edges --line --theta 1 --solver auto
            tool {Verify} --solver first/cadical
            """);
        Assert.That(File.Exists(PathOf("asked")), Is.True);
        Assert.That(run.Error, Does.Contain("'first/cadical' is not executable"));
    }

    [Test]
    public void TestScript_WithoutAptOrAnyOptionalProgram_StillRunsTheTests()
    {
        var run = Tool.Shell(Folder, $"""
            mkdir bin
            for program in bash dirname grep id uname; do ln -s "$(type -P $program)" bin; done
            printf '#!/bin/sh\necho "10.0 dotnet $1"\n' >bin/dotnet
            chmod +x bin/dotnet
            PATH=$PWD/bin bash '{Repo.File("test.sh")}'
            """);
        Assert.That((run.Code, run.Output), Is.EqualTo((0, "10.0 dotnet test\n")));
        Assert.That(run.Error, Does.Contain("chromium"));
    }
}
