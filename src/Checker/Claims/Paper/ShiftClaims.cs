using System.Numerics;
using SpannerVerify.Constructions;
using static SpannerVerify.Checker.Declare;

namespace SpannerVerify.Checker;

/// <summary>
/// H_θ. Its proofs need N ≥ 512 and ξ ≤ 1/16384, which no graph that can be checked has without being complete. So Lemmas 3.9 and
/// 3.10 are checked in their choice of blocks and their arithmetic, and Theorem 3.11 given the conclusion of Lemma 3.10.
/// </summary>
internal static class ShiftClaims
{
    private const int MostPlaces = 20;

    private static readonly Term Short = new("h"), Shift = new("Δ"), LogN = new("logn"), Rounds = new("j");
    private static readonly Inequality[] Printed = [Theta > 0, Theta <= 1, C >= 512, N * Theta * Theta >= C];
    private static readonly Lazy<WordGraph>[] Sparse = [.. Range(0, MostPlaces + 1).Select(n => new Lazy<WordGraph>(() =>
        new(Construction.Named("h-theta").Build(PointSet.Line(n), new() { Shifts = 2, Degree = 1, Band = 3 }).Network)))];

    public static Claim Growth { get; } = new Claim("3.9",
            "The blocks and the arithmetic that grow a share θ/32 of h places to one of h′, from 8h/θ to 64h/θ, are right. No graph is checked.",
            GrowingBlocks(most: 64),
            new RealCheck("the proof's chain", [.. Printed, N * Theta * Theta <= 2 * C, Short >= N, 64 * Shift >= Theta * Short, 32 * Shift <= Theta * Short],
                Short + Shift <= N * Shift,
                8 * Short <= Theta * N * Shift,
                16 * N * Shift * Theta <= C * Short,
                N * Shift / 32 <= N * Theta * Short / 32,
                Theta / 8 * N * Shift <= (Theta / 4 * ((N * Shift) + Short)) - Short - Shift,
                Theta / 32 <= ((Theta / 8) - (1 / (32 * N))) / 2))
        .WithControl("h′ is at most 12h/θ.", GrowingBlocks(most: 12));

    public static Claim ShortPaths { get; } = new Claim("3.10",
            "The blocks and the arithmetic that join two places outside the (1 − θ/4)-shadow in 2 log n hops are right. No graph is checked.",
            MeetingBlocks(quarters: 1),
            new RealCheck("the share of the last block", Printed, 1 / (32 * N) <= Theta / 32 * (8 * Theta / C) * (Over(1, 4) - (1 / N))),
            new RealCheck("the hops, when each of j rounds multiplies a length of at least 512 by 8", [Rounds >= 0, 9 + (3 * Rounds) <= LogN],
                (2 * (Rounds + 1)) + 1 <= 2 * LogN))
        .WithControl("Each end lies a whole block, less one shift, from the boundary.", MeetingBlocks(quarters: 4));

    public static Claim Reliable { get; } = new Claim("3.11", "Wherever H_θ has the paths of Lemma 3.10, its loss is at most θ·|B|.",
            GivenPaths(overTheta: 1),
            new RealCheck("the size of the shadow", [Theta > 0, Theta <= 1], 1 - (Theta / 4) > Over(2, 3), 1 / ((2 * (1 - (Theta / 4))) - 1) <= 1 + Theta))
        .WithControl("The loss is at most θ·|B|/4.", GivenPaths(overTheta: 4));

    // Moving s by one shift moves the blocks with it, and no shift here exceeds 128.
    private static CaseCheck<Start> GrowingBlocks(int most) => ForAll(
        "the blocks that the proof picks: they hold the h places, h′ is in range, and a share θ/8 of the second survives",
        _ => Domain.Every("θ in {1, 3/4, 1/2, 1/4}, the printed N, h from N to N + 1,023, every s", 4 * 1024 * 128,
            index => new Start(Quarters: 4 - (int)(index >> 17), Beyond: (int)(index >> 7) & 1023, S: (int)index & 127)),
        c =>
        {
            long shifts = (long)BitOperations.RoundUpToPowerOf2((uint)(((512 * 16) + (c.Quarters * c.Quarters) - 1) / (c.Quarters * c.Quarters))),
                h = shifts + c.Beyond;
            long shift = (long)BitOperations.RoundUpToPowerOf2((ulong)((c.Quarters * h) + 255) / 256), size = shifts * shift;
            long boundary = (c.S + h + shift) / shift * shift, grown = boundary + size - c.S, survivors = (c.Quarters * grown / 16) - (boundary - c.S);
            return Bound.AtMost(grown * c.Quarters, 4 * most * h)
                .And(boundary - size <= c.S && grown * c.Quarters >= 32 * h && 32 * survivors >= c.Quarters * size);
        });

    private static CaseCheck<Ends> MeetingBlocks(int quarters) => ForAll(
        "the smallest neighbouring blocks around s and t: their size, and the room from each end to their boundary",
        _ => Domain.Every("N in {8, 16}, every s and t more than 3N apart on 256 places",
            from shifts in Range(1, 2) from t in Range(0, 256) from s in Range(0, Math.Max(0, t - (24 * shifts))) select new Ends(8 * shifts, s, t)),
        c =>
        {
            var (size, room) = ShiftedExpanders.Rows(256, c.Shifts)
                .SelectMany(row => Range(1, 256 / row.Size).Select(k => (row.Size, Boundary: row.Start + (k * row.Size))))
                .Where(at => at.Boundary - at.Size <= c.S && c.S < at.Boundary && at.Boundary <= c.T && c.T < at.Boundary + at.Size)
                .Select(at => (at.Size, Room: Math.Min(at.Boundary - c.S, c.T - at.Boundary + 1))).DefaultIfEmpty().MinBy(at => (at.Size, -at.Room));
            return Bound.AtMost((quarters * size / 4) - (size / c.Shifts), room).And(size > 0 && size <= 2 * (c.T - c.S + 1));
        });

    private static CaseCheck<ShadowCase> GivenPaths(int overTheta) => ForAll(
        "the loss at θ = 1, on a sparse H_θ, wherever the places outside the shadow have paths",
        options => Domain.Shadows(Math.Min(options.MaxN, MostPlaces), Over(3, 4)),
        c => Sparse[c.N].Value.Loss(c.Failed) is var loss ? Bound.AtMost(overTheta * loss, c.Failures).MattersIf(loss > 0) : default,
        hypothesis: c => Sparse[c.N].Value.Connects(Sparse[c.N].Value.Everyone & ~c.Shadow(), c.Failed));

    private readonly record struct Start(int Quarters, int Beyond, int S)
    {
        public override string ToString() => $"θ = {Over(Quarters, 4)}, h = N + {Beyond}, s = {S}";
    }

    private sealed record Ends(int Shifts, int S, int T)
    {
        public override string ToString() => $"N = {Shifts}, s = {S}, t = {T}";
    }
}
