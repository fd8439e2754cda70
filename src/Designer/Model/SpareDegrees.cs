namespace SpannerVerify.Designer.Model;

/// <summary>How many more new links each vertex can take, beside some that are chosen.</summary>
internal sealed class SpareDegrees(CandidateLinks candidates)
{
    private readonly int[] left = [.. candidates.Rules.Room];

    public SpareDegrees(CandidateLinks candidates, int[] chosen)
        : this(candidates) => Array.ForEach(chosen, link => Take(candidates.Ends(link)));

    public bool IsFull(int vertex) => left[vertex] <= 0;

    public bool Fits((int U, int V) ends) => !IsFull(ends.U) && !IsFull(ends.V);

    /// <summary>Whether the pair is a candidate, and fits.</summary>
    public bool CanJoin(int u, int v) => Fits((u, v)) && candidates.Rules.Allows(u, v);

    public void Take((int U, int V) ends)
    {
        left[ends.U]--;
        left[ends.V]--;
    }

    public void Free((int U, int V) ends)
    {
        left[ends.U]++;
        left[ends.V]++;
    }
}
