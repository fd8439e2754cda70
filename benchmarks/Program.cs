using SpannerVerify.Benchmarks;

var bench = new Bench(args[0]);
var all = new OrderedDictionary<string, Action<Bench>>
{
    ["line"] = SearchBenchmarks.Line,
    ["network"] = SearchBenchmarks.Network,
    ["reach"] = SearchBenchmarks.Reach,
    ["release"] = ReleaseBenchmarks.Searches,
    ["sparse"] = ReleaseBenchmarks.Networks,
    ["fragile"] = FragileBenchmarks.Run,
    ["cover"] = CoverBenchmarks.Run,
    ["windows"] = _ => LineBenchmarks.Run(),
    ["critical-exact"] = CriticalExactBenchmarks.Run,
    ["critical-certificates"] = CertificateBenchmarks.CriticalNodes,
    ["critical-attack"] = CriticalAttackBenchmarks.Run,
    ["outages"] = OutageBenchmarks.Run,
    ["maps"] = OutageBenchmarks.Maps,
    ["large"] = BuildBenchmarks.Large,
    ["growth"] = BuildBenchmarks.Growth,
    ["tolerant"] = TolerantBenchmarks.Run,
    ["tolerant-large"] = TolerantBenchmarks.Large,
    ["harmonic"] = GuaranteeBenchmarks.Harmonic,
    ["guarantees"] = GuaranteeBenchmarks.Attacked,
    ["compare"] = Comparison.Exact,
    ["ladder"] = ProofBenchmarks.AgainstCadical,
    ["locality"] = ProofBenchmarks.Locality,
    ["certificates"] = CertificateBenchmarks.Run,
    ["peers"] = AttackBenchmarks.Peers,
    ["optima"] = AttackBenchmarks.Optima,
    ["attack"] = AttackBenchmarks.Large,
    ["design"] = DesignBenchmarks.Designs,
    ["design-large"] = DesignBenchmarks.Large,
    ["sparsest"] = DesignBenchmarks.Optima,
    ["read"] = ReadBenchmarks.Growth,
    ["stopping"] = StoppingBenchmarks.Run,
};
if (args.Skip(1).Except(all.Keys).FirstOrDefault() is { } unknown)
{
    Console.Error.WriteLine($"There is no benchmark '{unknown}'. Choose from: {string.Join(", ", all.Keys)}.");
    return 2;
}

foreach (string name in args.Length > 1 ? args[1..] : [.. all.Keys])
{
    Console.WriteLine($"== {name}");
    all[name](bench);
}

return 0;
