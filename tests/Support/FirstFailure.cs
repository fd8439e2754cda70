using NUnit;
using NUnit.Framework.Api;
using NUnit.Framework.Interfaces;
using NUnit.Framework.Internal;

namespace SpannerVerify.Tests;

/// <summary>
/// Runs some tests up to the first failure, for scripts/plant-bugs.sh. <c>dotnet test</c> takes longer to start than
/// most of them take to run, and can hang when it is told to stop at a failure.
/// </summary>
internal sealed class FirstFailure(TextWriter output) : ITestListener
{
    private const int Passed = 0, Failed = 1, NoSuchTest = 3;

    /// <summary>Each argument is a class, or a class and the start of a test's name.</summary>
    public static int Main(string[] args)
    {
        string[] names = [.. args.Select(name => $"{typeof(FirstFailure).Namespace}.{name}")];
        var runner = new NUnitTestAssemblyRunner(new DefaultTestAssemblyBuilder());
        runner.Load(typeof(FirstFailure).Assembly, new Dictionary<string, object>
        {
            [FrameworkPackageSettings.LOAD] = names.Select(name => string.Join('.', name.Split('.')[..3])).ToList(),
            [FrameworkPackageSettings.NumberOfTestWorkers] = 0,
        });
        var listener = new FirstFailure(Console.Out);
        string starts = string.Join('|', names);
        var result = runner.Run(listener, TestFilter.FromXml($"<filter><test re='1'>^({starts})</test></filter>"));
        return result.PassCount > 0 ? Passed : NoSuchTest;
    }

    public void TestFinished(ITestResult result)
    {
        if (result.ResultState.Status != TestStatus.Failed)
            return;
        output.WriteLine($"Failed {result.Test.TypeInfo?.Name}.{result.Test.MethodName}\n{result.Message}");
        Environment.Exit(Failed);
    }

    public void TestStarted(ITest test)
    {
    }

    public void TestOutput(TestOutput output)
    {
    }

    public void SendMessage(TestMessage message)
    {
    }
}
