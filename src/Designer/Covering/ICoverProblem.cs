namespace SpannerVerify.Designer.Covering;

/// <summary>
/// A weighted set cover whose constraints come to light as it is solved. A choice of links must have one link from
/// every cut. Links and cuts are known by their numbers, and other threads may add cuts or lower the best cost.
/// </summary>
internal interface ICoverProblem
{
    /// <summary>The cost of each link. None is negative.</summary>
    double[] Costs { get; }

    /// <summary>Whether every cost is a whole number, so that a bound may be rounded up.</summary>
    bool HasWholeCosts { get; }

    /// <summary>The cost of the cheapest choice that has been accepted. It never rises.</summary>
    double BestCost { get; }

    /// <summary>The cuts from that number on. None is empty or lists a link twice, and none is taken back.</summary>
    IEnumerable<int[]> CutsFrom(int start);

    /// <summary>Accepts a choice that meets the known cuts, or else adds a cut that it does not meet.</summary>
    /// <exception cref="OperationCanceledException">It takes no more proposals.</exception>
    void Propose(int[] links);

    /// <summary>May add cuts that these fractions of the links do not meet. Returns whether it did.</summary>
    /// <exception cref="OperationCanceledException">It was stopped.</exception>
    bool Separate(double[] fractions) => false;
}

/// <summary>What a branch of the search has decided about a link.</summary>
internal enum Decision : byte
{
    Open,
    Without,
    With,
}
