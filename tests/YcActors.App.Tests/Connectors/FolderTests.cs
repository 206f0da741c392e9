using YcActors.App.Tests.Controls;
using YcActors.App.Tests.Harness;

namespace YcActors.App.Tests.Connectors;

public sealed class FolderTests : IDisposable
{
    private const string Header = "WI,Slot,Truck\n";

    private readonly TempFolder _folder = new();
    private ControlledYard _yard = null!;

    private YardClient Client => _yard.Client;

    [Fact]
    public async Task A_whole_list_sends_only_its_changes_and_cancels_what_has_left_it_unless_that_is_done()
    {
        await using var yard = await Open(wholeList: true);
        Save("list.csv", "J1,1,T1\nJ2,2,T2\nJ3,3,T3\nJ4,4,T4\n");
        await Client.Open("J1@1 J2@2 J3@3 J4@4");
        await Client.Send("lift.completed", new { jobId = "J1", craneId = "YC1" });

        Save("list.csv", "J3,3,T3\nJ4,9,\nJ5,5,T5\n");
        await Client.Open("J3@3 J4@9 J5@5");

        Assert.Equal(0, (int)(await Client.Source("work", "accepted", 4 + 3))["rejected"]!);
        Assert.Equal(["done", "cancelled"], [await State("J1"), await State("J2")]);
        Assert.Null((await Client.Job("J4"))["vehicleId"]);

        // What it has been told outlasts a restart, and an earlier list may come again.
        await yard.Stop();
        Save("next.csv", "J2,2,T2\nJ3,3,T3\nJ4,4,T4\n");
        await yard.Start();
        await Client.Open("J2@2 J3@3 J4@4");
        Assert.Equal(0, (int)(await Client.Source("work", "accepted", 3))["duplicates"]!);
    }

    [Fact]
    public async Task A_list_that_has_lost_most_of_its_lines_is_refused_until_a_person_confirms_it()
    {
        await using var yard = await Open(wholeList: true);
        Save("list.csv", string.Concat(Enumerable.Range(1, 9).Select(job => $"J{job},{job},\n")));
        await Client.Source("work", "accepted", 9);

        Save("list.csv", "J1,30,\nJ2,2,\n");
        await Client.Troubled("work", "has 2 jobs and would cancel 7");
        await Client.Open("J1@1 J2@2 J3@3 J4@4 J5@5 J6@6 J7@7 J8@8 J9@9");
        Assert.Contains("yc_source_up{source=\"work\"} 0", await Client.Http.GetStringAsync("/metrics"));

        Save("list.csv", ",1,T1\n");
        await Client.Troubled("work", "No line names a job");

        Save("list Confirmed.csv", "J1,30,\nJ2,2,\n");
        await Client.Open("J1@30 J2@2");
        await Client.Troubled("work", null);
    }

    [Fact]
    public async Task A_bad_line_and_a_lift_under_way_keep_their_jobs_and_an_older_list_undoes_nothing()
    {
        await using var yard = await Open(wholeList: true);
        Save("list.csv", "J1,1,\nJ2,2,\nJ3,3,\n");
        await Client.Open("J1@1 J2@2 J3@3");
        await Client.Send("lift.started", new { jobId = "J1", craneId = "YC1" });

        Save("list.csv", "J2,two,\nJ3,4,\n");
        await Client.Open("J1@1 J2@2 J3@4");
        var problem = (await Client.Source("work", "rejected", 1))["problems"]![0]!;
        Assert.Equal("list.csv, line 2", (string?)problem["where"]);

        Save("old.csv", "J3,3,\n", age: TimeSpan.FromHours(1));
        await Client.Source("work", source => source.ToString().Contains("saved before the last one"));
        await Client.Send("lift.aborted", new { jobId = "J1", craneId = "YC1" });
        Save("list.csv", "J2,2,\nJ3,4,\n");
        await Client.Open("J2@2 J3@4");
    }

    [Fact]
    public async Task Each_file_is_read_once_and_neither_a_draft_nor_a_bad_file_holds_others_up()
    {
        await using var yard = await Open(wholeList: false);
        Save("next.csv.part", "J9,9,\n");
        Save("~$a.xlsx", "J9,9,\n");
        File.WriteAllBytes(_folder.PathOf("inbox/picture.png"), [0x89, 0, 0, 1]);
        await Client.Troubled("work", "picture.png");
        Save("a.csv", "J1,1,\n");
        await Client.Open("J1@1");
        Save("a.csv", "J1,1,\nJ2,2,\n");
        Assert.Equal(0, (int)(await Client.Source("work", "accepted", 2))["duplicates"]!);
        await Client.Source("work", "waiting", 0);

        await yard.Stop();
        await yard.Start();
        Save("copy.csv", "J1,1,\nJ2,2,\nJ3,3,\n");

        await Client.Open("J1@1 J2@2 J3@3");
        Assert.Equal(2, (int)(await Client.Source("work", "accepted", 1))["duplicates"]!);
    }

    [Fact]
    public async Task A_folder_that_is_missing_is_shown_and_then_found()
    {
        await using var yard = await Open(wholeList: false);
        Directory.Delete(_folder.PathOf("inbox"));
        await Client.Troubled("work", "There is no folder");

        Directory.CreateDirectory(_folder.PathOf("inbox"));
        Save("a.csv", "J1,1,\n");

        await Client.Open("J1@1");
        await Client.Troubled("work", null);
    }

    public void Dispose() => _folder.Dispose();

    private async Task<ControlledYard> Open(bool wholeList)
    {
        Directory.CreateDirectory(_folder.PathOf("inbox"));
        return _yard = await ControlledYard.Open(_folder.Sources($$"""
            {"id": "work", "folder": {"path": "inbox", "wholeList": "{{wholeList}}", "settleSeconds": 0.1},
             "events": [{{SourcedYard.Announcing}}]}
            """));
    }

    private void Save(string name, string lines, TimeSpan age = default)
    {
        _yard.Clock.Advance(TimeSpan.FromSeconds(10));
        var draft = _folder.Write("draft", Header + lines);
        File.SetLastWriteTimeUtc(draft, (_yard.Clock.GetUtcNow() - age).UtcDateTime);
        File.Move(draft, _folder.PathOf($"inbox/{name}"), overwrite: true);
    }

    private async Task<string> State(string job) => (string)(await Client.Job(job))["state"]!;
}
