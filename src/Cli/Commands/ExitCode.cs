namespace SpannerVerify.Cli.Commands;

internal enum ExitCode
{
    Done = 0,
    Refuted = 1,
    BadInput = 2,
    Undecided = 3,
}

internal static class ExitCodes
{
    public static ExitCode ToExitCode(this Verdict verdict) => verdict switch
    {
        Verdict.Proved => ExitCode.Done,
        Verdict.Refuted => ExitCode.Refuted,
        _ => ExitCode.Undecided,
    };
}
