using System.Text;
using CsCheck;
using YcActors.Formats.Events;
using YcActors.Yard.Jobs;
using YcActors.Yard.Layout;
using static YcActors.Tests.SetClock;

namespace YcActors.Formats.Tests.Events;

public class CloudEventsTests
{
    private const string Announcement = """
        {"specversion":"1.0","id":"e1","source":"/tos","type":"yard.job.announced","time":"2026-03-02T09:59:00+01:00",
         "data":{"jobId":"J1","block":"A1","slot":4,"arrival":"2026-03-02T09:05:00.5Z","weight":2.5,"due":null,"colour":"red"}}
        """;

    [Fact]
    public void An_announcement_is_read_with_its_own_time_and_what_it_clears()
    {
        var expected = new AnnounceJob("J1", At(-60), new Place("A1", 4)) { Arrival = At(300.5), Weight = 2.5, Cleared = JobDetails.Due };

        Assert.Equal(new YardEvent("/tos", "e1", expected), Read("\uFEFF" + Announcement));
    }

    [Theory]
    [InlineData("\"1.0\"", "\"0.3\"", "specversion")]
    [InlineData("\"e1\"", "\"\"", "id")]
    [InlineData("\"e1\"", "1", "id")]
    [InlineData("\"/tos\"", "null", "source")]
    [InlineData("announced", "anounced", "type")]
    [InlineData("09:59:00+01:00", "09:59:00", "time")]
    [InlineData("09:59:00+01:00", "10:01:00Z", "time")]
    [InlineData("\"data\"", "\"payload\"", "data")]
    [InlineData("\"J1\"", "\"J\\u0000\"", "jobId")]
    [InlineData("\"J1\"", "\"J\\ud800\"", "jobId")]
    [InlineData("\"block\"", "\"bay\"", "block")]
    [InlineData(":4,", ":4.5,", "slot")]
    [InlineData(":4,", ":\"4\",", "slot")]
    [InlineData(":4,", ":0,", "slot")]
    [InlineData("2026-03-02T09:05", "2026-02-30T09:05", "arrival")]
    [InlineData("2026-03-02T09:05", "1970-01-01T09:05", "arrival")]
    [InlineData("2.5", "-1", "weight")]
    [InlineData("2.5", "1e999", "weight")]
    [InlineData("}}", "}", "body")]
    [InlineData("\"colour\"", "\"slot\"", "body")]
    public void A_bad_event_is_refused_by_its_field(string good, string bad, string field) =>
        Assert.Equal(field, Read(Announcement.Replace(good, bad)).Refusal?.Field);

    [Fact]
    public void One_bad_event_does_not_spoil_its_batch()
    {
        var message = CloudEvents.ReadStructured(Encoding.UTF8.GetBytes($"[{Announcement},7,{Announcement.Replace(":4,", ":0,")}]"), Start);

        Assert.Equal([("e1", null), (null, "body"), ("e1", "slot")], message.Events.Select(one => (one.Id, one.Refusal?.Field)));
    }

    [Fact]
    public void Data_may_come_in_base64_and_an_event_without_a_time_happens_when_it_is_received()
    {
        var data = Convert.ToBase64String("""{"jobId":"J1"}"""u8);

        var read = Read($$"""{"specversion":"1.0","id":"e","source":"s","type":"yard.job.cancelled","data_base64":"{{data}}"}""");

        Assert.Equal(new CancelJob("J1", Start), read.Command);
    }

    [Fact]
    public void Any_damage_to_an_event_gives_a_command_or_a_refusal() => Gen.Select(Gen.Int[0, Announcement.Length - 1], Gen.Byte).Array[1, 4].ForAll(
        20_000,
        damage =>
        {
            var bytes = Encoding.UTF8.GetBytes(Announcement);
            Array.ForEach(damage, change => bytes[change.Item1] = change.Item2);
            Assert.All(CloudEvents.ReadStructured(bytes, Start).Events, read => Assert.NotEqual(read.Command is null, read.Refusal is null));
        });

    private static YardEvent Read(string json) => Assert.Single(CloudEvents.ReadStructured(Encoding.UTF8.GetBytes(json), Start).Events);
}
