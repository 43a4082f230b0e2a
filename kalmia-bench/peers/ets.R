# Forecasts 24 months of each id in a CSV file of id,month,y with R's automatic exponential smoothing.
suppressMessages(library(forecast))
data <- read.csv(commandArgs(trailingOnly = TRUE)[1])
for (y in split(data$y, data$id)) print(forecast(ets(ts(y, frequency = 12)), h = 24))
