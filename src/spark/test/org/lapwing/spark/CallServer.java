package org.lapwing.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Base64;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.lapwing.app.report.Console;

/**
 * Makes many calls in one application, since Spark is slow to start. A line of standard input is a
 * call, with tabs between its words. The reply is its exit code, its number of jobs, and what it
 * said.
 */
public final class CallServer {
  private CallServer() {}

  public static void main(String[] unused) throws IOException {
    SparkSession spark = SparkSession.builder().config("spark.log.level", "OFF").getOrCreate();
    BufferedReader calls = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String call = calls.readLine(); call != null; call = calls.readLine()) {
      ByteArrayOutputStream said = new ByteArrayOutputStream();
      int before = spark.sparkContext().dagScheduler().numTotalJobs();
      int exit = SparkMain.run(new Console(said, said), List.of(call.split("\t")));
      int jobs = spark.sparkContext().dagScheduler().numTotalJobs() - before;
      System.out.println(
          exit + " " + jobs + " " + Base64.getEncoder().encodeToString(said.toByteArray()));
    }
    spark.stop();
  }
}
