console.log("Tidied.")
