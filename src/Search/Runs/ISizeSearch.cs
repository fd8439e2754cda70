namespace SpannerVerify.Search.Runs;

/// <summary>Searches the failure sets of one size, off a line. One instance serves one run.</summary>
internal interface ISizeSearch
{
    /// <summary>Tries the sets that add one vertex to the given ones, on this thread, as seeds.</summary>
    void Extend(int[] given, Incumbent best);

    /// <summary>Searches the run's share of all the sets, on all threads.</summary>
    void SearchAll(Incumbent best);
}
