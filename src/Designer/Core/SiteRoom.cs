namespace SpannerVerify.Designer.Core;

/// <summary>How many more new links each vertex can take, beside some that are chosen.</summary>
internal sealed class SiteRoom
{
    private readonly int[] left;

    public SiteRoom(CandidateLinks candidates, IEnumerable<int> chosen)
    {
        left = [.. candidates.Rules.Room];
        foreach (int link in chosen)
            Take(candidates.Ends(link));
    }

    public bool IsFull(int site) => left[site] <= 0;

    public bool Fits((int U, int V) ends) => !IsFull(ends.U) && !IsFull(ends.V);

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
