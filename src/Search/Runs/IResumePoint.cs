namespace SpannerVerify.Search.Runs;

/// <summary>How far a method has come within one number of failures. Each has its own type for that.</summary>
internal interface IResumePoint
{
    /// <summary>The form in a checkpoint, which must stay as it is.</summary>
    int[][] Rows();
}

/// <inheritdoc/>
internal interface IResumePoint<T> : IResumePoint
    where T : class, IResumePoint<T>
{
    /// <summary>Null for the rows of another method, which then starts that number of failures again.</summary>
    static abstract T? From(int[][] rows);
}

/// <summary>How far the threads have come through the numbered parts of a tree.</summary>
/// <param name="Failures">The size of the tree's sets.</param>
/// <param name="FirstUnfinished">Every earlier part has been searched to its end.</param>
/// <param name="PartOfWorst">Where the worst set so far was found, which decides ties.</param>
internal sealed record PartsDone(int Failures, int FirstUnfinished, int PartOfWorst) : IResumePoint<PartsDone>
{
    public static PartsDone? From(int[][] rows) =>
        rows is [[var failures, var unfinished, var part]] ? new(failures, unfinished, part) : null;

    public int[][] Rows() => [[Failures, FirstUnfinished, PartOfWorst]];
}
