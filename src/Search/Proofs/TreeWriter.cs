using System.Runtime.InteropServices;
using SpannerVerify.Search.Loss;

namespace SpannerVerify.Search.Proofs;

/// <summary>
/// Writes a search over the sets of one size as it goes, each node before its children. It knows the splits above the
/// current node. So a commit can end the step at any moment by skipping all that is still to come, and the next step
/// finds its way back by skipping all that is done. One instance serves one thread.
/// </summary>
internal sealed class TreeWriter(ProofLog log, Problem problem, int failures)
{
    private readonly ProofWriter steps = new(log);
    private readonly List<Split> path = [];

    // The rules and operands of the splits on the path, one after another.
    private readonly List<int> numbers = [];
    private readonly ulong[] givenUp = new ulong[Bits.Words(problem.VertexCount)];
    private bool isOpen;

    public bool IsCommitted => !isOpen;

    public static TreeWriter? For(ProofLog? log, Problem problem, int failures) =>
        log is null ? null : new TreeWriter(log, problem, failures);

    /// <summary>Gives <see cref="SplitAt"/> its meaning in all later trees.</summary>
    public static void WriteOrder(ProofLog? log, int[] unitAt)
    {
        if (log is null)
            return;
        var steps = new ProofWriter(log);
        steps.Write(Step.Order);
        foreach (int unit in unitAt)
            steps.Write(unit);
        steps.Commit();
    }

    /// <summary>
    /// Cuts a group before this place of the order. The child with most failures on the left is first.
    /// </summary>
    public void SplitAt(int middle, int children) => Enter([(int)TreeRule.SplitAt, middle], [], children);

    /// <summary>Takes some units out of their group. The child with most failures among them is first.</summary>
    public void SplitOff(ReadOnlySpan<int> units, int children) =>
        Enter([(int)TreeRule.SplitOff, units.Length - 1], units, children);

    /// <summary>The unit fails in the first child, and is kept in the second, if its group has one to spare.</summary>
    public void SplitOn(int unit, int children) => SplitOff([unit], children);

    /// <summary>Leaves the node to another step, or to the bound by counting, which needs none.</summary>
    public void Skip()
    {
        if (isOpen)
            steps.Write((int)TreeRule.Skip);
        Advance();
    }

    /// <summary>Closes the node. The caller writes the rule's operands next.</summary>
    public ProofWriter Leaf(TreeRule rule)
    {
        if (steps.IsFull)
            Commit();
        if (rule == TreeRule.Charges)
            log.HasCharges = true;
        Open();
        steps.Write((int)rule);
        Advance();
        return steps;
    }

    /// <summary>A leaf for vertices that all reach one another through what cannot fail.</summary>
    public void GoodSet(ReadOnlySpan<ulong> members)
    {
        givenUp.FillTo(problem.VertexCount);
        givenUp.AndNot(members);
        Leaf(TreeRule.GoodSet).WriteSet(givenUp, problem.VertexCount);
    }

    /// <summary>A leaf for one set, given its survivors and a cover of their bad pairs.</summary>
    public void Covered(ReadOnlySpan<ulong> live, ReadOnlySpan<ulong> cover)
    {
        ulong[] good = [.. live];
        good.AndNot(cover);
        GoodSet(good);
    }

    /// <summary>A leaf for one set that the evaluator has judged.</summary>
    public void Evaluated(Finding finding)
    {
        if (problem.IsLine || problem.Settings.Measure != Measure.Harmed)
        {
            Leaf(TreeRule.AllDown);
            return;
        }

        ulong[] good = Bits.AllBut(problem.VertexCount, finding.Harmed);
        foreach (int unit in finding.Failed)
        {
            foreach (int v in problem.Units.Vertices(unit))
                good.Exclude(v);
        }

        GoodSet(good);
    }

    public void Commit()
    {
        if (!isOpen)
            return;

        // The current node, and the later children of every split above it.
        int toCome = path.Count == 0 ? 0 : 1 + path.Sum(split => split.Children - split.Done - 1);
        for (int node = 0; node < toCome; node++)
            steps.Write((int)TreeRule.Skip);
        steps.Commit();
        isOpen = false;
    }

    private void Open()
    {
        if (isOpen)
            return;
        isOpen = true;
        steps.Write(Step.Tree);
        steps.Write(failures);
        foreach (var split in path)
        {
            Write(split);
            for (int child = 0; child < split.Done; child++)
                steps.Write((int)TreeRule.Skip);
        }
    }

    private void Enter(ReadOnlySpan<int> head, ReadOnlySpan<int> units, int children)
    {
        var split = new Split(numbers.Count, head.Length + units.Length, children, Done: 0);
        numbers.AddRange(head);
        numbers.AddRange(units);
        path.Add(split);
        if (isOpen)
            Write(split);
    }

    private void Write(Split split)
    {
        foreach (int number in CollectionsMarshal.AsSpan(numbers).Slice(split.First, split.Length))
            steps.Write(number);
    }

    /// <summary>Moves on from a finished node to the next child of the lowest split that has one.</summary>
    private void Advance()
    {
        while (path is [.., var last] && last.Done + 1 == last.Children)
        {
            numbers.RemoveRange(last.First, last.Length);
            path.RemoveAt(path.Count - 1);
        }

        if (path.Count > 0)
            path[^1] = path[^1] with { Done = path[^1].Done + 1 };
    }

    private readonly record struct Split(int First, int Length, int Children, int Done);
}
