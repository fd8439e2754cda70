using SpannerVerify.Search.Loss;

namespace SpannerVerify.Search.Runs;

/// <summary>The first few sets of one size that lose more than is allowed, for a search on one thread.</summary>
internal sealed class FirstSets(int failures, long allowed, int most) : IWorstSets
{
    public int Failures => failures;

    public long Allowed => allowed;

    public List<int[]> Sets { get; } = [];

    public long ToBeat(int part) => Sets.Count < most ? allowed : long.MaxValue;

    public void Offer(Finding finding, int part) => Sets.Add(finding.Failed);

    public bool Claim(int part, int worker) => worker == 0;
}
