namespace YcActors.Formats.Tests.JobLists;

/// <summary>Lists that are valid in more than one sense, and could be taken in the wrong one.</summary>
public class JobListMisreadingTests
{
    [Theory]
    [InlineData("ETA (hhmm)", "1050", "1105", 900)]
    [InlineData("ETA (hhmm)", "955", "1010", 900)]
    [InlineData("arrival_HHMM", "2355", "10", 900)]
    [InlineData("ETA (hh.mm)", "10.5", "11.05", 900)]
    [InlineData("ETA (hh:mm)", "10:50", "11:05:30", 930)]
    [InlineData("ETA (hh:mm)", "0.5", "0.510416667", 900)]
    [InlineData("ETA (hhmmss)", "95930", "100010", 40)]
    [InlineData("ETA (mm:ss)", "0:00", "15:00", 900)]
    [InlineData("ETA (hrs)", "0", "0.25", 900)]
    public void A_columns_name_says_what_its_digits_mean(string name, string first, string second, double apart) =>
        Assert.Equal([0, apart], Lists.Read($"id,{name},slot\nA,{first},1\nB,{second},1").Arrivals());

    [Fact]
    public void So_it_does_for_due_times_and_lifts_and_from_a_row_of_units()
    {
        var job = Lists.Read("id,arrival,slot,due,service\n,hhmm,,hhmm,mm:ss\nA,1050,1,1105,2:30")[0];

        Assert.Equal((900, 150), (job.Due!.Value.TotalSeconds, job.Service!.Value.TotalSeconds));
    }

    [Fact]
    public void Digits_that_are_no_clock_time_are_refused() =>
        Assert.Contains("\"10:75:00\" is not allowed", Assert.Single(Lists.FaultsOf("id,ETA (hhmm),slot\nA,1075,1")));

    [Theory]
    [InlineData("A,0,1,\"\nB,0,2,\"\nC,0,3,", 3)]
    [InlineData("A,0,1,\"\nB,0,2,ok\nC,0,3,\"\n", 4)]
    [InlineData("A,0,1,\"fragile\nB,0,2,40\"\nC,0,3,", 3)]
    public void Two_lone_quotes_do_not_take_a_job_away_in_silence(string rows, int closes) => Assert.StartsWith(
        $"jobs, line 2, column 4: A quote (\") opens here and closes on line {closes},",
        Assert.Single(Lists.WarningsOf("id,arrival,slot,note\n" + rows)));

    [Fact]
    public void A_note_of_two_lines_is_only_a_note() =>
        Assert.Empty(Lists.WarningsOf("id,arrival,slot,note\nA,0,1,\"Reefer, plugged in.\nCall first.\"\nB,0,2,"));

    [Theory]
    [InlineData("weight (kg)")]
    [InlineData("Weight [t]")]
    [InlineData("weight_lbs")]
    [InlineData("net weight")]
    [InlineData("height")]
    [InlineData("freight")]
    public void A_boxs_measure_is_not_offered_as_its_priority(string name) =>
        Assert.Empty(Lists.WarningsOf($"id,arrival,slot,{name}\nA,0,1,24000"));

    [Theory]
    [InlineData("wieght", "Did you mean \"weight\"?")]
    [InlineData("weight", "If it is a mass, rename it.")]
    public void A_misspelt_weight_and_a_mass_are_pointed_out(string name, string advice) => Assert.EndsWith(
        advice, Assert.Single(Lists.WarningsOf($"id,arrival,slot,{name}\nA,0,1,24000\nB,0,1,3900")));
}
