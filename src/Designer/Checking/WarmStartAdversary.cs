using SpannerVerify.Adversary;

namespace SpannerVerify.Designer.Checking;

/// <summary>Proposes some known sets of one design first, and then whatever the heuristics find.</summary>
internal sealed class WarmStartAdversary(IEnumerable<int[]> sets) : IAdversary
{
    private readonly int[][] sets = [.. sets];

    public Func<int, TimeSpan, IReadOnlyList<int>> Against(Problem problem, CancellationToken cancellation)
    {
        var bySize = sets.ToDictionary(set => set.Length);
        Func<int, TimeSpan, IReadOnlyList<int>>? attack = null;
        return Propose;

        IReadOnlyList<int> Propose(int failures, TimeSpan time)
        {
            if (bySize.Remove(failures, out int[]? known))
                return known;
            attack ??= Attacks.Heuristics.Against(problem, cancellation);
            return attack(failures, time);
        }
    }
}
