using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SpannerVerify.Constructions.Parts;

namespace SpannerVerify.Constructions.Fitting;

/// <summary>One cell as <see cref="Gateways"/> sees it: measured from its own centre towards another cell.</summary>
internal sealed class CellFace(Climbs climbs)
{
    private const int LevelsInClique = 4;

    private readonly int dimension = climbs.Tree.Points.Dimension;
    private readonly Dictionary<BoxCell, BoxCell[]> startsOf = [];
    private readonly List<int> chosen = [];
    private readonly (double Low, double High)[] box = new (double, double)[climbs.Tree.Points.Dimension];
    private BoxCell cell = climbs.Tree.Root;
    private double unit;

    // By point of the cell, with room for a whole vector after the last. The offsets have a row for each axis.
    private double[][] offsets = [];
    private double[] ahead = [];
    private double[] excess = [];
    private double[] sorted = [];

    /// <summary>In the tree's order.</summary>
    public ReadOnlySpan<int> Chosen => CollectionsMarshal.AsSpan(chosen);

    public void ChooseAny(BoxCell from, int count)
    {
        chosen.Clear();
        chosen.AddRange(climbs.Tree.Order.AsSpan(from.Block.Start, count));
    }

    /// <summary>Turns a cell towards a direction, and returns how far its foremost point is ahead.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Turn(BoxCell own, double[] direction, double length)
    {
        (cell, unit) = (own, length);
        if (ahead.Length < cell.Count + Vector<double>.Count)
            MakeRoom(2 * (cell.Count + Vector<double>.Count));
        var members = climbs.Tree.Order.AsSpan(cell.Block.Start, cell.Count);
        for (int i = 0; i < members.Length; i++)
        {
            var point = climbs.Tree.Points[members[i]];
            ahead[i] = 0;
            for (int axis = 0; axis < dimension; axis++)
            {
                offsets[axis][i] = FromCentre(point[axis], axis);
                ahead[i] += offsets[axis][i] * direction[axis];
            }
        }

        return Foremost(cell);
    }

    /// <summary>Chooses the points of least excess, and returns the greatest among them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Choose(int count, double stretch, double gap)
    {
        var own = excess.AsSpan(0, cell.Count);
        own.Fill(double.NegativeInfinity);
        foreach (var start in Starts())
            RaiseForClimbsFrom(start, stretch);
        for (int i = 0; i < own.Length; i++)
        {
            double fromLineSquared = -ahead[i] * ahead[i];
            for (int axis = 0; axis < dimension; axis++)
                fromLineSquared += offsets[axis][i] * offsets[axis][i];
            own[i] += (Math.Max(0, fromLineSquared) / gap) - ahead[i];
        }

        own.CopyTo(sorted);
        sorted.AsSpan(0, own.Length).Sort();
        double greatest = sorted[count - 1];
        int ties = count - sorted.AsSpan().IndexOf(greatest);
        chosen.Clear();
        for (int i = 0; i < own.Length; i++)
        {
            if (own[i] < greatest || (own[i] == greatest && ties-- > 0))
                chosen.Add(climbs.Tree.Order[cell.Block.Start + i]);
        }

        return greatest;
    }

    private void MakeRoom(int room)
    {
        offsets = [.. Enumerable.Range(0, dimension).Select(_ => new double[room])];
        (ahead, excess, sorted) = (new double[room], new double[room], new double[room]);
    }

    /// <summary>The boxes that the last hop of a climb can start from. In a clique it is the only hop.</summary>
    private BoxCell[] Starts()
    {
        if (!startsOf.TryGetValue(cell, out var starts))
            startsOf[cell] = starts = climbs.IsSmall(cell) ? [.. cell.Below(LevelsInClique)] : cell.Halves;
        return starts;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RaiseForClimbsFrom(BoxCell start, double stretch)
    {
        double climbed = climbs.IsSmall(cell) ? 0 : climbs.Length(start) / unit;
        var beforeLastHop = new Vector<double>(climbed + (stretch * Foremost(start)));
        for (int axis = 0; axis < dimension; axis++)
            box[axis] = (FromCentre(start.Low[axis], axis), FromCentre(start.High[axis], axis));
        for (int i = 0; i < cell.Count; i += Vector<double>.Count)
        {
            var squares = Vector<double>.Zero;
            for (int axis = 0; axis < dimension; axis++)
            {
                var at = new Vector<double>(offsets[axis], i);
                var farthest = Vector.MaxNative(at - Vector.Create(box[axis].Low), Vector.Create(box[axis].High) - at);
                squares += farthest * farthest;
            }

            var raised = beforeLastHop + Vector.SquareRoot(squares);
            Vector.MaxNative(new Vector<double>(excess, i), raised).CopyTo(excess, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Foremost(BoxCell part)
    {
        double foremost = double.NegativeInfinity;
        foreach (double each in ahead.AsSpan(part.Block.Start - cell.Block.Start, part.Count))
            foremost = double.MaxNative(foremost, each);
        return foremost;
    }

    // The centre itself may lie between two neighbouring doubles.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double FromCentre(double x, int axis) => (x - cell.Low[axis] + (x - cell.High[axis])) / (2 * unit);
}
