namespace SpannerVerify.Kernel.Limits;

/// <summary>What the options <c>Threads</c> and <c>TimeLimit</c> mean, for every record that has them.</summary>
internal static class RunLimits
{
    private const int MostThreads = 1024;

    // Timers stop at 49 days, and a longer limit is as good as none.
    private static readonly TimeSpan LongestTimer = TimeSpan.FromDays(49);

    private const int SideSharesPerLimit = 10;

    // Compiling the code alone may take a good part of this.
    private static readonly TimeSpan LeastSideShare = TimeSpan.FromSeconds(0.5);

    public static int ThreadCount(int? threads) => threads switch
    {
        null => Environment.ProcessorCount,
        >= 1 and <= MostThreads => threads.Value,
        _ => throw new InputException($"the number of threads must be from 1 to {MostThreads}, but is {threads}"),
    };

    public static TimeSpan Longer(TimeSpan one, TimeSpan other) => one > other ? one : other;

    /// <summary>The part of a time limit that one figure beside the result may take.</summary>
    public static TimeSpan? SideShare(TimeSpan? timeLimit) =>
        timeLimit is { } limit ? Longer(limit / SideSharesPerLimit, LeastSideShare) : null;

    /// <summary>A source that fires at the time limit or with the caller's token.</summary>
    public static CancellationTokenSource Deadline(TimeSpan? timeLimit, CancellationToken cancellation)
    {
        if (timeLimit < TimeSpan.Zero)
            throw new InputException("the time limit cannot be negative");
        var source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (timeLimit == TimeSpan.Zero)
            source.Cancel();
        else if (timeLimit < LongestTimer)
            source.CancelAfter(timeLimit.Value);
        return source;
    }
}
