// A program of the last release that uses every package. Nothing that it prints depends on the clock.
using SpannerVerify.Adversary;
using SpannerVerify.Checker;
using SpannerVerify.Constructions;
using SpannerVerify.Designer;
using SpannerVerify.Formats;
using SpannerVerify.Suite;

Spanner spanner = Construction.Named("h").Build(PointSet.Line(16), new BuildOptions { Degree = 2 });
Console.WriteLine($"h: {spanner.Graph.EdgeCount} edges, from {spanner.Network.Origin?.Construction}");

var line = new Problem(spanner.Network);
LossCurve curve = line.Curve(new CheckOptions { MaxFailures = 6, Adversary = Attacks.Heuristics });
Console.WriteLine($"curve: {string.Join(' ', curve.Points.Select(point => point.Loss))}, θ = {curve.LeastTheta}");

Network backbone = GraphFile.Read(args[0]);
var problem = new Problem(backbone, new Settings { Against = Reference.Intact });
Verification claim = problem.Verify(new Rational(1, 1));
Console.WriteLine($"verify: {claim.Verdict} by {claim.Counterexample?.Failed.Count} failure");

AttackResult attack = problem.Attack(new AttackOptions { Failures = 2 });
Console.WriteLine($"attack: loss {attack.Worst.Loss}, optimal {attack.IsOptimal}");

Design design = problem.Harden(new DesignOptions { Theta = 1, MaxFailures = 1 });
Console.WriteLine($"design: {design.Verdict} with {design.Added.Count} links, optimal {design.IsOptimal}");

Certificates.Verify(design.Problem, 1, "certificate.json", new CheckOptions { MaxFailures = 1 });
RecheckResult recheck = Certificates.RecheckFor(design.Network, "certificate.json");
Console.WriteLine($"recheck: {recheck.Verdict} by {recheck.Method}, accepted {recheck.IsAccepted}");
