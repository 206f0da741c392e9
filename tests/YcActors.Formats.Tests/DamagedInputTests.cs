using System.Text;
using YcActors.Formats.JobLists;
using YcActors.Formats.Roads;
using YcActors.Formats.Tables;
using YcActors.Formats.Terminals;
using YcActors.Formats.Tests.MoveLogs;
using YcActors.Formats.Tests.Tables;
using YcActors.Formats.Text;
using YcActors.Formats.Times;

namespace YcActors.Formats.Tests;

/// <summary>However a file is damaged, it is read or refused with a message: no other exception, and no hang.</summary>
public class DamagedInputTests
{
    private const int Rounds = 1500;
    private const int PatienceMs = 120_000;

    private static readonly string[] Splinters =
    [
        "\"", ",", ";", "\t", "\n", "\r", "\0", " ", ":", ".", "-", "/", "{", "}", "[", "]", "[]", "{}", "null", "true", "\\ud800", "/*", "\uFEFF", "é", "５",
        "0", "9", "1e308", "1e-400", "-0", "NaN", "99999999999999999999", "2147483648", "sep=", "47:59", "31/12/9000 47:59", "01/02/1900 0:00", "+14:00", "Z", "PM",
        "46095.123456", "1773532200", "id", "slot", "due", "Total",
    ];

    [Theory(Timeout = PatienceMs)]
    [InlineData("id,arrival,block,slot,service,weight,due,after\nA,20.5,A1,4,90,1.5,300,\nB,\"1,250\",A1,5,0:02:00,1,,A\n")]
    [InlineData("sep=;\nTitle\nJob;ETA;Bay;due;date\nA;23:50;4;00:10;2026-03-14\nB;12:05 AM;5;14 Mar 2026 8:00;15.03.2026\n")]
    [InlineData("id\tarrival\tslot\tdue\nA\t03/04/2026 08:00+01:00\t4\t09:00\nB\t2026-04-03T08:00:00Z\t5\t600\n")]
    [InlineData("""[{"id": "A", "arrival": 20.5, "slot": 4, "due": "08:00"}, {"id": 2, "arrival": "5m", "slot": 5, "after": "A"}]""")]
    public Task Job_lists(string sample) => Survives(Encoding.UTF8.GetBytes(sample), (bytes, random) =>
    {
        string[] nows = ["", "08:00", "03/04/2026 08:00", "14/03/2026 08:00Z"];
        JobListFile.Parse(bytes, "jobs", new() { Now = WrittenTime.Parse(nows[random.Next(nows.Length)]), DateOrder = random.Next(3) == 0 ? DateOrder.MonthFirst : null });
    });

    [Fact(Timeout = PatienceMs)]
    public Task Workbooks() => Survives(Xlsx.Of([["id", "arrival", "slot"], ["A", 1, 2]]), (bytes, _) => JobListFile.Parse(bytes, "jobs", new()));

    [Fact(Timeout = PatienceMs)]
    public Task Move_histories() => Survives(
        Imports.Log(
            "26-May-26 1759,26-May-26 1755,QC1,TT1,RTG1,V-SHIP-020482,Y-PORT-1A02B.1,BOX1",
            "26-May-26 1802,26-May-26 1801,RTG1,RTG1,RTG1,Y-PORT-2A07C.2,Y-PORT-2A07D.1,BOX2",
            "2026-05-26 18:30:05,,RTG2,,,Y-PORT-1B10A.1,T-AB123-TIP,BOX3"),
        (bytes, _) => Assert.NotEmpty(Imports.Of(bytes).Terminal.Cranes));

    [Fact(Timeout = PatienceMs)]
    public Task Travel_times() => Survives("0,3.5,6\n4,0,3\n6,3,0\n"u8.ToArray(), (bytes, _) => TravelTimesFile.Parse(bytes, "times", new()));

    [Fact(Timeout = PatienceMs)]
    public Task Terminal_files() => Survives(Config("terminal.json"), (bytes, _) =>
        TerminalFile.Parse(TextDecoding.Decode(bytes), "terminal", _ => """{"type": "LineString", "coordinates": [[1, 2], [3, 4]]}"""));

    [Fact(Timeout = PatienceMs)]
    public Task Roads() => Survives(
        Config("roads.geojson"), (bytes, _) => RoadsFile.AddTo(new([], []), TextDecoding.Decode(bytes), "roads"));

    [Fact(Timeout = PatienceMs)]
    public Task A_megabyte_of_one_splinter_is_refused() => Task.Run(() =>
    {
        foreach (var flood in new[] { "\"", "[", "{\"a\":", "1", " ", "1:", "1s" }.Select(splinter => string.Concat(Enumerable.Repeat(splinter, 1_000_000 / splinter.Length))))
        {
            Assert.Throws<BadInputException>(() => JobListFile.Parse(Encoding.UTF8.GetBytes($"id,arrival,slot\nA,{flood}x,1\n"), "jobs", new()));
            Assert.Throws<BadInputException>(() => TerminalFile.Parse(flood, "terminal"));
        }
    });

    private static byte[] Config(string file) => File.ReadAllBytes(Paths.InRepository($"config/{file}"));

    private static Task Survives(byte[] sample, Action<byte[], Random> read) => Task.Run(() =>
    {
        var refused = 0;
        for (var seed = 0; seed < Rounds; seed++)
        {
            var random = new Random(seed);
            var bytes = Enumerable.Range(0, random.Next(4)).Aggregate(sample, (damaged, _) => Damage(damaged, random));
            var error = Record.Exception(() => read(bytes, random));
            Assert.True(error is null or BadInputException, $"Seed {seed}: {error}\n{Encoding.UTF8.GetString(bytes)}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, Rounds - 1);
    });

    private static byte[] Damage(byte[] bytes, Random random)
    {
        var from = random.Next(bytes.Length + 1);
        var to = Math.Min(bytes.Length, from + (random.Next(20) == 0 ? random.Next(bytes.Length + 1) : random.Next(5)));
        byte[] patch = random.Next(6) switch
        {
            0 => [],
            1 => [(byte)random.Next(256)],
            2 => [.. bytes[from..to], .. bytes[from..to]],
            _ => Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]),
        };
        return [.. bytes[..from], .. patch, .. bytes[to..]];
    }
}
